/** A sample's request as HTTP sees it, for each language that has no client of ours. */
import { INPUT_PARTS } from '../../../templates/client/describe-wire.js';
import { styledPairs, writeStyled } from '../../../templates/runtime/client/request/styles.js';
import { presentEntries, valueText, withQuery } from '../../../templates/runtime/client/support/value-text.js';
import type { RequestSignature } from '../../../templates/runtime/conventions.js';
import { stringifyJson } from '../../../templates/runtime/values/json.js';
import { flatten } from '../../model/schema-walk.js';
import { inputOf, type SampleRequest, UPLOAD } from './request.js';
import { credentialVariable, variableName } from './variables.js';

/** Text, which stays text; an environment variable; or a value that the sample makes. */
export type Piece = string | { variable: string } | { local: 'key' | 'time' | 'signature' };

export interface PlainRequest {
  method: string;
  url: Piece[];
  headers: [name: string, value: Piece[]][];
  /** The variables with a user name and a password. */
  basic?: [string, string];
  /** Set when the sample makes an idempotency key. */
  key?: 'uuid' | 'hex';
  /** `secret` names a variable. */
  signature?: { hash: string; secret: string; timestamp: RequestSignature['timestamp'] };
  body?: string | typeof UPLOAD;
  /** In place of `body`. */
  parts?: [name: string, value: string | typeof UPLOAD][];
}

/** Nothing, for a request that a few plain lines cannot make. */
export function plainRequest(request: SampleRequest, signature?: RequestSignature): PlainRequest | undefined {
  const plain = addressed(request);
  addCredentials(plain, request);
  addManagedHeaders(plain, request);
  if (signature) addSignature(plain, request, signature);
  addBody(plain, request);
  const hasControls = plain.headers.flat(2).some((piece) => typeof piece === 'string' && /\p{Cc}/u.test(piece));
  const signsAFile = signature && (plain.parts || plain.body === UPLOAD);
  return hasControls || signsAFile ? undefined : plain;
}

function addressed(request: SampleRequest): PlainRequest {
  const { api, operation, parameters } = request;
  const styles = Object.entries(INPUT_PARTS).map(([location, part]) => [
    part,
    Object.fromEntries(parameters.filter((each) => each.in === location).map((each) => [each.name, each])),
  ]);
  const { path, query, headers, cookies } = writeStyled(inputOf(request), Object.fromEntries(styles));
  const filled = operation.path.replace(/\{([^}]*)\}|[^{]+/g, (text, name) => path(name) ?? urlText(text));
  const server = operation.server ? urlText(operation.server.url) : { variable: variableName(api, 'url') };
  const plain: PlainRequest = {
    method: operation.method,
    url: [server, withQuery(filled, query)],
    headers: presentEntries(headers).map(([name, value]) => [name, [String(value)]]),
  };
  for (const cookie of cookies) addCookie(plain, cookie);
  return plain;
}

/** Encodes what a URL cannot hold, and the brackets that curl would expand. */
function urlText(text: string): string {
  return text.replace(/[^!-~]|[[\]{}]/gu, encodeURIComponent);
}

function addCookie({ headers }: PlainRequest, ...pair: Piece[]): void {
  const [, earlier] = headers.find(([name]) => name === 'Cookie') ?? [];
  if (earlier) earlier.push('; ', ...pair);
  else headers.push(['Cookie', pair]);
}

function addCredentials(plain: PlainRequest, { api, schemes }: SampleRequest): void {
  const { url, headers } = plain;
  for (const scheme of schemes) {
    const secret = { variable: credentialVariable(api, scheme) };
    if (scheme.kind === 'basic') {
      plain.basic = [credentialVariable(api, scheme, 'username'), credentialVariable(api, scheme, 'password')];
    } else if (scheme.kind !== 'apiKey') headers.push(['Authorization', ['Bearer ', secret]]);
    else if (scheme.in === 'header') headers.push([scheme.parameter, [secret]]);
    else if (scheme.in === 'cookie') addCookie(plain, `${scheme.parameter}=`, secret);
    else url.push(`${url.join('').includes('?') ? '&' : '?'}${encodeURIComponent(scheme.parameter)}=`, secret);
  }
}

function addManagedHeaders(plain: PlainRequest, { api, operation }: SampleRequest): void {
  if (api.versioning) plain.headers.push([api.versioning.header, [api.versioning.current]]);
  const header = operation.idempotency?.header;
  if (!header || operation.idempotency?.field) return;
  const { schema = true } = operation.parameters.find(({ name }) => name === header) ?? {};
  plain.key = flatten(api.document, schema).format === 'uuid' ? 'uuid' : 'hex';
  plain.headers.push([header, [{ local: 'key' }]]);
}

function addSignature(plain: PlainRequest, { api, schemes: [scheme] }: SampleRequest, rule: RequestSignature): void {
  const { algorithm, timestamp, header } = rule;
  const secret =
    rule.key === 'credential' && scheme ? credentialVariable(api, scheme) : variableName(api, 'signingKey');
  plain.signature = { hash: algorithm.replace('SHA-', 'sha'), secret, timestamp };
  const time: Piece[] = timestamp ? ['t=', { local: 'time' }, ',v1='] : [];
  plain.headers.push([header, [...time, { local: 'signature' }]]);
}

function addBody(plain: PlainRequest, { body, operation }: SampleRequest): void {
  if (!body) return;
  const { content, value } = body;
  if (content.kind === 'multipart') {
    plain.parts = presentEntries(value as object).flatMap(([name, items]) =>
      [items]
        .flat()
        .map((item): [string, string | typeof UPLOAD] => [name, item === UPLOAD ? UPLOAD : valueText(item)]),
    );
    return;
  }
  plain.headers.push([
    'Content-Type',
    [content.mediaType.includes('*') ? 'application/octet-stream' : content.mediaType],
  ]);
  const layout = operation.signature?.sortKeys ? { sortKeys: true } : { indent: '  ' };
  if (content.kind === 'json') plain.body = stringifyJson(value, layout);
  else if (content.kind === 'form') plain.body = styledPairs('body', value as object, content.encoding).join('&');
  else plain.body = content.kind === 'text' ? valueText(value) : UPLOAD;
}
