/** Samples for a POSIX shell. */

import { INPUT_PARTS } from '../../../templates/client/describe-wire.js';
import { styledPairs, writeStyled } from '../../../templates/runtime/client/request/styles.js';
import { presentEntries, valueText, withQuery } from '../../../templates/runtime/client/support/value-text.js';
import type { RequestSignature } from '../../../templates/runtime/conventions.js';
import { stringifyJson } from '../../../templates/runtime/values/json.js';
import { flatten } from '../../model/schema-walk.js';
import { DocumentError } from '../../support/input-error.js';
import { shellWord } from '../../support/shell.js';
import { inputOf, type SampleRequest, UPLOAD, UPLOAD_FILE } from './request.js';
import { credentialVariable, variableName } from './variables.js';

/** Text, which stays text, or a variable that the shell fills in. */
type Piece = string | { variable: string };

interface Command {
  /** The lines that come before `curl`. */
  setup: string[];
  url: Piece[];
  options: string[];
}

export function curlSample(request: SampleRequest, signature: RequestSignature | undefined): string {
  const command = addressed(request);
  addCredentials(command, request);
  addManagedHeaders(command, request);
  if (signature) addSignedBody(command, request, signature);
  else addBody(command, request);

  const { method } = request.operation;
  const verb = { GET: request.body ? '-X GET ' : '', HEAD: '--head ' }[method] ?? `-X ${shellWord(method)} `;
  const call = [`curl ${verb}${word(...command.url)}`, ...command.options].join(' \\\n  ');
  return command.setup.length > 0 ? `${command.setup.join('\n')}\n\n${call}` : call;
}

/** One argument. It is in double quotes when its text is harmless there, as that reads best. */
function word(...pieces: Piece[]): string {
  if (pieces.every((piece) => typeof piece === 'string')) return sampleWord(pieces.join(''));
  const written = pieces.map((piece, index) => {
    if (typeof piece === 'string') return /[\\"$`!]/.test(piece) ? `"${sampleWord(piece)}"` : piece;
    const next = pieces[index + 1];
    return typeof next === 'string' && /^[\w[:]/.test(next) ? `\${${piece.variable}}` : `$${piece.variable}`;
  });
  return `"${written.join('')}"`.replace(/^""|""$/g, '');
}

function header(name: string, ...value: Piece[]): string {
  // To curl, `Name:` with nothing after it means no such header.
  return value.join('') === '' ? `-H ${word(`${name};`)}` : `-H ${word(`${name}: `, ...value)}`;
}

function addressed(request: SampleRequest): Command {
  const { api, operation, parameters } = request;
  const styles = Object.entries(INPUT_PARTS).map(([location, part]) => [
    part,
    Object.fromEntries(parameters.filter((each) => each.in === location).map((each) => [each.name, each])),
  ]);
  const { path, query, headers, cookies } = writeStyled(inputOf(request), Object.fromEntries(styles));
  const filled = operation.path.replace(/\{([^}]*)\}|[^{]+/g, (text, name) => path(name) ?? urlText(text));
  const options = presentEntries(headers).map(([name, given]) => {
    const value = String(given);
    if (/\p{Cc}/u.test(value)) {
      throw new DocumentError(`the example of the header ${name} holds a control character`, operation.pointer);
    }
    return header(name, value);
  });
  return {
    setup: [],
    url: [
      operation.server ? urlText(operation.server.url) : { variable: variableName(api, 'url') },
      withQuery(filled, query),
    ],
    options: [...options, ...cookies.map((cookie) => `-b ${word(cookie)}`)],
  };
}

/** Encodes what a URL cannot hold, and the brackets that curl would expand. */
function urlText(text: string): string {
  return text.replace(/[^!-~]|[[\]{}]/gu, encodeURIComponent);
}

function addCredentials({ url, options }: Command, { api, schemes }: SampleRequest): void {
  for (const scheme of schemes) {
    const secret = (part?: 'username' | 'password'): Piece => ({ variable: credentialVariable(api, scheme, part) });
    if (scheme.kind === 'basic') options.push(`-u ${word(secret('username'), ':', secret('password'))}`);
    else if (scheme.kind !== 'apiKey') options.push(header('Authorization', 'Bearer ', secret()));
    else if (scheme.in === 'header') options.push(header(scheme.parameter, secret()));
    else if (scheme.in === 'cookie') options.push(`-b ${word(`${scheme.parameter}=`, secret())}`);
    else url.push(`${url.join('').includes('?') ? '&' : '?'}${encodeURIComponent(scheme.parameter)}=`, secret());
  }
}

function addManagedHeaders({ setup, options }: Command, { api, operation }: SampleRequest): void {
  const { versioning } = api;
  if (versioning) options.push(header(versioning.header, versioning.current));
  const { idempotency, parameters } = operation;
  if (!idempotency || idempotency.field) return;
  const { schema = true } = parameters.find(({ name }) => name === idempotency.header) ?? {};
  const maker = flatten(api.document, schema).format === 'uuid' ? 'uuidgen' : 'openssl rand -hex 16';
  setup.push('# To retry, keep the key and run only curl again.', `key=$(${maker})`);
  options.push(header(idempotency.header, { variable: 'key' }));
}

/** The body's exact text. One with a file in it has none. */
function bodyText({ body, operation }: SampleRequest): string | undefined {
  if (!body) return '';
  const { content, value } = body;
  if (content.kind === 'json')
    return stringifyJson(value, operation.signature?.sortKeys ? { sortKeys: true } : { indent: '  ' });
  if (content.kind === 'form') return styledPairs('body', value as object, content.encoding).join('&');
  return content.kind === 'text' ? valueText(value) : undefined;
}

function addBody({ options }: Command, request: SampleRequest, data = bodyText(request) as Piece | undefined): void {
  if (!request.body) return;
  const { content, value } = request.body;
  if (content.kind === 'multipart') {
    for (const [name, items] of presentEntries(value as object))
      options.push(...[items].flat().map((item) => formPart(name, item)));
    return;
  }
  options.push(
    header('Content-Type', content.mediaType.includes('*') ? 'application/octet-stream' : content.mediaType),
    // Unlike --data, --data-raw does not read a file when the text starts with @.
    data === undefined ? `--data-binary @${UPLOAD_FILE}` : `--data-raw ${word(data)}`,
  );
}

function formPart(name: string, value: unknown): string {
  return value === UPLOAD
    ? `-F ${word(`${name}=@${UPLOAD_FILE}`)}`
    : `--form-string ${word(`${name}=${valueText(value)}`)}`;
}

function addSignedBody(command: Command, request: SampleRequest, signature: RequestSignature): void {
  const { api, operation, schemes, body } = request;
  const text = bodyText(request);
  if (text === undefined)
    throw new DocumentError('no curl sample can be written for a signed upload', operation.pointer);
  const [scheme] = schemes;
  const key =
    signature.key === 'credential' && scheme ? credentialVariable(api, scheme) : variableName(api, 'signingKey');
  const digest = signature.algorithm.replace('SHA-', 'sha');

  if (body) command.setup.push(`body=${sampleWord(text)}`);
  if (signature.timestamp) command.setup.push(`time=$(date +%s)${signature.timestamp === 'milliseconds' ? '000' : ''}`);
  command.setup.push(
    `signature=$(printf %s "${signature.timestamp ? '$time.' : ''}${body ? '$body' : ''}" |`,
    `  openssl dgst -${digest} -hmac "$${key}" |`,
    "  sed 's/.* //')",
  );
  const time: Piece[] = signature.timestamp ? ['t=', { variable: 'time' }, ',v1='] : [];
  command.options.push(header(signature.header, ...time, { variable: 'signature' }));
  addBody(command, request, { variable: 'body' });
}

/** A sample keeps its line breaks, and does without the `$'...'` form, which not every `sh` knows. */
function sampleWord(text: string): string {
  return /^[ -~]*$/.test(text) ? shellWord(text) : `'${text.replaceAll("'", "'\\''")}'`;
}
