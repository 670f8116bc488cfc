import { flatten, listOf, schemaAt } from '../../scripts/model/schema-walk.js';
import type { Api, Content, Operation, Response, Schema, SecurityScheme } from '../../scripts/model/types.js';
import { valueAt } from '../runtime/values/pointer.js';
import { isStreamable } from '../runtime/values/streams.js';
import { block, docComment, literal, quote, RUNTIME, typeKey, union } from '../source-text.js';
import type { TypePrinter } from '../types/printer.js';
import { supportedSchemes } from './calls.js';
import { INPUT_PARTS } from './describe-wire.js';
import { modesOf, resultType } from './result-types.js';

export { resultType };

/** The namespace `C` in the types printed here. */
export const CLIENT_TYPE_IMPORT = `import type * as C from '${RUNTIME}/client/contracts/types.js';`;

function credentialType(scheme: SecurityScheme): string {
  if (scheme.kind === 'basic') return 'C.Credential<C.BasicCredentials>';
  return scheme.kind === 'oauth' && scheme.clientCredentials ? 'C.ClientCredentials | C.Credential' : 'C.Credential';
}

/** A variable applies to every server that declares it, so it takes what any of them allows. */
function serverVariableMembers({ servers, operations }: Api): string[] {
  const declared = [servers[0], ...operations.map(({ server }) => server)].flatMap((server) =>
    Object.entries(server?.variables ?? {}),
  );
  return [...new Set(declared.map(([name]) => name))].map((name) => {
    const types = declared.flatMap(([other, variable]) =>
      other === name ? (variable.enum?.map(quote) ?? 'string') : [],
    );
    return `${typeKey(name)}?: ${union(types, 'string')} | undefined;`;
  });
}

export function optionsType(api: Api): string {
  const schemes = supportedSchemes(api).map(
    (scheme) => `${docComment(scheme)}${typeKey(scheme.name)}?: ${credentialType(scheme)};`,
  );
  const variables = serverVariableMembers(api);
  return `export interface ClientOptions extends C.BaseClientOptions ${block([
    '/** By security scheme. Each operation sends only those that it needs. */',
    `auth?: ${block(schemes)};`,
    ...(variables.length > 0 ? [`serverVariables?: ${block(variables)};`] : []),
  ])}`;
}

/** One member for each location that has parameters, and whether any must be given. */
export function parameterMembers(
  printer: TypePrinter,
  operation: Operation,
  keys: Record<keyof typeof INPUT_PARTS, string> = INPUT_PARTS,
): { members: string[]; required: boolean } {
  const groups = Object.entries(keys).flatMap(([location, key]) => {
    const parameters = operation.parameters.filter((parameter) => parameter.in === location);
    const required = parameters.some((parameter) => parameter.required && !parameter.managed);
    const type = printer.parameters(parameters, (parameter) => !parameter.required || parameter.managed);
    return parameters.length > 0 ? [{ required, text: `${key}${required ? '' : '?'}: ${type};` }] : [];
  });
  return { members: groups.map(({ text }) => text), required: groups.some(({ required }) => required) };
}

export function requestBodyType(printer: TypePrinter, content: Content): string {
  const whole = content.kind === 'binary' ? 'C.Upload' : printer.content(content, 'request');
  if (!isStreamable(content)) return whole;
  if (!content.sequence) return `${whole} | C.UploadStream`;
  const item = printer.type(content.sequence.item, 'request');
  return `${whole} | readonly (${item})[] | C.UploadStream<${item} | Uint8Array>`;
}

/** The `input` parameter of an operation's method. */
export function inputParameter(printer: TypePrinter, operation: Operation): string {
  const { members, required } = parameterMembers(printer, operation);
  const contents = operation.body?.contents ?? [];
  const needsBody = contents.length > 0 && operation.body?.required;
  const variants = contents.map((content, index) => {
    const isRange = content.mediaType.includes('*');
    const mediaType = `mediaType${index === 0 ? '?' : ''}: ${isRange ? 'string' : quote(content.mediaType)};`;
    const body = `body${needsBody ? '' : '?'}: ${requestBodyType(printer, content)};`;
    return block([...members, body, ...(contents.length > 1 || isRange ? [mediaType] : [])]);
  });
  const withoutBody = members.length > 0 ? block(members) : '{ [key: string]: never }';
  return `input${required || needsBody ? '' : '?'}: ${union(variants, withoutBody)}`;
}

function failureResponses({ operations }: Api): Response[] {
  return operations.flatMap(({ responses }) => responses.filter(({ success }) => !success));
}

/** The body that each status, range and `default` has, over all operations. */
export function errorBodiesType(printer: TypePrinter, api: Api): string {
  const failures = failureResponses(api);
  const statuses = [...new Set(failures.map(({ status }) => status))];
  const bodies = (status: string): string[] =>
    failures
      .filter((each) => each.status === status)
      .flatMap(({ contents }) => contents.map((content) => printer.content(content, 'response')));
  const key = (status: string): string => (/^\d+$/.test(status) ? status : quote(status));
  return block(statuses.sort().map((status) => `${key(status)}: ${union(bodies(status), 'unknown')};`));
}

function listedValues(api: Api, schema: Schema | undefined): unknown[] {
  const { enum: values, anyOf, oneOf } = flatten(api.document, schema ?? true);
  const branches = [...listOf(anyOf), ...listOf(oneOf)];
  return [...listOf(values), ...branches.flatMap((branch) => listOf(flatten(api.document, branch).enum))];
}

/** Codes that an editor can offer. Any other text is allowed too. */
export function errorCodesType(api: Api): string {
  const pointer = api.errorFields.code;
  if (!api.declaresErrors || pointer === undefined) return 'never';
  const ofRefusals = Object.values(api.errorShape.refusals).flatMap(({ code, fieldCodes }) => [
    code,
    ...Object.values(fieldCodes ?? {}),
  ]);
  const ofResponses = failureResponses(api)
    .flatMap(({ contents }) => contents)
    .flatMap(({ schema, examples }) => [
      ...listedValues(api, schemaAt(api.document, schema, pointer)),
      ...Object.values(examples).map((example) => valueAt(example, pointer)),
    ]);
  const codes = [...ofRefusals, ...ofResponses, ...listOf(api.errorFields.uncertainCodes)].filter(
    (code) => code != null,
  );
  return union(codes.map(String).sort().map(quote));
}

export function schemeNamesType(api: Api): string {
  return union(
    supportedSchemes(api).map(({ name }) => quote(name)),
    'never',
  );
}

/** What follows the name of an operation's method: one signature, after any overloads. */
export function methodSignatures(printer: TypePrinter, operation: Operation): string[] {
  const options = operation.writes ? 'C.KeyedCallOptions' : 'C.CallOptions';
  const input = inputParameter(printer, operation);
  const given = input.startsWith('input?') ? `input${input.slice('input?'.length)} | undefined` : input;
  const overloads = modesOf(operation).map(
    (mode) => `(${given}, options: ${options} & ${literal(mode)}): ${resultType(printer, operation, mode)}`,
  );
  const follow = operation.responses.some(({ status }) => status.startsWith('3')) ? " & { redirect?: 'follow' }" : '';
  return [...overloads, `(${input}, options?: ${options}${follow}): ${resultType(printer, operation)}`];
}
