/** Samples for the generated client and webhook verifier. */
import { isDecimal } from '../../../templates/runtime/values/decimal.js';
import { indent, literal, quote, valueKey } from '../../../templates/source-text.js';
import type { Api, SecurityScheme, Webhook } from '../../model/types.js';
import { inputOf, type SampleRequest, UPLOAD, UPLOAD_FILE } from './request.js';
import { credentialVariable, variableName } from './variables.js';

const LONGEST_ONE_LINER = 44;

/** Source text that is printed as it is. */
class Expression {
  constructor(readonly text: string) {}
}

const environment = (name: string): Expression => new Expression(`process.env.${name}`);

/** What a sample imports an output from. Nothing, if the project does not generate it. */
export type ImportPath = (output: 'client' | 'webhooks') => string | undefined;

export function packagedPath(name: string): ImportPath {
  return (output) => `@paycontracts/apis/${name}${output === 'client' ? '' : `/${output}`}`;
}

export function clientSample(request: SampleRequest, module: string): string {
  const { api, operation, schemes, body } = request;
  const options = {
    baseUrl: operation.server ? undefined : environment(variableName(api, 'url')),
    auth:
      schemes.length > 0 ? Object.fromEntries(schemes.map((each) => [each.name, credential(api, each)])) : undefined,
    signingKey: operation.signature?.key === 'separate' ? environment(variableName(api, 'signingKey')) : undefined,
  };
  const needs = new Set<Need>();
  const input = print({ ...inputOf(request), body: body?.value }, needs);
  const call = `client.${operation.name}(${input === '{}' ? '' : input})`;
  return [
    ...(needs.has('openAsBlob') ? ['import { openAsBlob } from "node:fs";'] : []),
    `import { createClient${needs.has('Decimal') ? ', Decimal' : ''} } from ${quote(module)};`,
    '',
    `const client = createClient(${print(options)});`,
    '',
    operation.paging ? `for await (const item of ${call}) {\n  console.log(item);\n}` : `const result = await ${call};`,
  ].join('\n');
}

function credential(api: Api, scheme: SecurityScheme): unknown {
  const read = (part?: Parameters<typeof credentialVariable>[2]): Expression =>
    environment(credentialVariable(api, scheme, part));
  if (scheme.kind === 'basic') {
    return {
      username: new Expression(`${read('username').text}!`),
      password: new Expression(`${read('password').text}!`),
    };
  }
  const isFlow = scheme.kind === 'oauth' && scheme.clientCredentials;
  return isFlow ? { clientId: read('clientId'), clientSecret: read('clientSecret') } : read();
}

export function receiverSample(api: Api, webhook: Webhook, module = `@paycontracts/apis/${api.name}/webhooks`): string {
  return `import { verifyWebhook } from ${quote(module)};

export async function receive(request: Request) {
  // Throws unless the delivery is genuine.
  const event = await verifyWebhook(request, {
    secret: process.env.${variableName(api, 'webhookSecret')}!,
  });
  if (event.type === ${quote(webhook.type)}) {
    // It may come again: act once per dedupeKey.
    console.log(event.dedupeKey, event.payload);
  }
  return event.reply();
}`;
}

type Need = 'Decimal' | 'openAsBlob';

/** A value as an expression, over several lines when it is long. `needs` gains what must be imported for it. */
function print(value: unknown, needs = new Set<Need>()): string {
  if (value instanceof Expression) return value.text;
  if (value === UPLOAD) {
    needs.add('openAsBlob');
    return `await openAsBlob(${quote(UPLOAD_FILE)})`;
  }
  if (isDecimal(value)) {
    needs.add('Decimal');
    return `new Decimal(${quote(String(value))})`;
  }
  if (typeof value !== 'object' || value === null) return literal(value);
  const isList = Array.isArray(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => (isList ? '' : `${valueKey(key)}: `) + print(member, needs));
  const line = members.join(', ');
  if (line.length > LONGEST_ONE_LINER) {
    const lines = indent(members.map((member) => `${member},`).join('\n'));
    return isList ? `[\n${lines}\n]` : `{\n${lines}\n}`;
  }
  return isList ? `[${line}]` : `{${line && ` ${line} `}}`;
}
