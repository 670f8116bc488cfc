import { schemesInUse } from '../../scripts/model/security.js';
import type { Api } from '../../scripts/model/types.js';
import { docComment, indent, literal, quote, RUNTIME, type SourceFiles, sourceFile } from '../source-text.js';
import { createTypePrinter, TYPE_IMPORTS } from '../types/printer.js';
import { serverDefinition } from './definition.js';
import { inputType, replyType, union } from './handler-types.js';

export function emitServer(api: Api): SourceFiles {
  return { 'server.ts': entryPoint(api), 'routes.ts': routes(api) };
}

function routes(api: Api): string {
  const { operations, schemes, ...rest } = serverDefinition(api);
  const members = Object.entries(rest)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${literal(value)},`);
  // Without `as const`, a scheme named like a member of Object, such as toString, would lose its literal types.
  members.push(`schemes: ${literal(schemes)} as const,`);
  const list = block(
    operations.map((operation) => `${literal(operation)},`),
    '[]',
  );
  return sourceFile(
    `import type { ServerDefinition } from '${RUNTIME}/server/contracts/definition.js';`,
    `export const definition: ServerDefinition = ${block([...members, `operations: ${list},`])};`,
  );
}

function entryPoint(api: Api): string {
  const { operations } = api;
  const printer = createTypePrinter(api);
  const schemes = schemesInUse(api);
  const surfaces = operations.flatMap(({ rateLimit }) => (rateLimit ? quote(rateLimit.surface) : []));
  const handlers = operations.map((operation) => {
    const key = quote(operation.name);
    return `${docComment(operation)}${operation.name}?: (input: Inputs<P>[${key}]) => S.Awaitable<Replies[${key}]>;`;
  });
  // With no operation the type parameter is unused, which `noUnusedParameters` allows only after an underscore.
  const principal = operations.length > 0 ? 'P' : '_P';
  return sourceFile(
    `import { type AnyServerOptions, buildServer } from '${RUNTIME}/server/create-server.js';
import type * as S from '${RUNTIME}/server/contracts/types.js';
${TYPE_IMPORTS}
import { operationChecks } from './checks.js';
import { definition } from './routes.js';`,
    `export * from '${RUNTIME}/server/index.js';`,
    `interface Inputs<${principal}> ${block(operations.map((each) => `${each.name}: ${inputType(api, each, printer)};`))}`,
    `interface Replies ${block(operations.map((each) => `${each.name}: ${replyType(each, printer)};`))}`,
    `/** What the handler of an operation is given. */
export type Input<Name extends keyof Replies, P = S.Principal> = Inputs<P>[Name];

/** What the handler of an operation may return. */
export type Reply<Name extends keyof Replies> = Replies[Name];

/** What \`authenticate\` is given. */
export type Credential = S.Credential<${union(schemes.map(quote))}>;`,
    `/** An operation with no handler is answered with 501. */
export interface Handlers<${principal} = S.Principal> ${block(handlers)}`,
    `export interface ServerOptions<P extends S.Principal = S.Principal> extends S.CommonOptions<P, ${union(surfaces)}> {
  /** Says whose a credential is, or gives nothing for one that is not valid. The server checks all else. */
  authenticate${schemes.length > 0 ? '' : '?'}: (credential: Credential) => S.Awaitable<P | null | undefined>;
  handlers?: Handlers<P>;
}`,
    `/** A server that enforces the contract and leaves the business logic to \`handlers\`. */
export function createServer<P extends S.Principal = S.Principal>(options${schemes.length > 0 ? '' : '?'}: ServerOptions<P>): S.Server {
  return buildServer(definition, operationChecks, options as unknown as AnyServerOptions);
}`,
  );
}

function block(lines: string[], [open, close]: string = '{}'): string {
  return lines.length > 0 ? `${open}\n${indent(lines.join('\n'))}\n${close}` : `${open}${close}`;
}
