import { NamePool, pascalCase } from '../../scripts/model/names.js';
import { schemesInUse } from '../../scripts/model/security.js';
import type { Api, Operation } from '../../scripts/model/types.js';
import { isStreamable } from '../runtime/values/streams.js';
import { block, docComment, quote, RUNTIME, type SourceFiles, sourceFile, union } from '../source-text.js';
import { createTypePrinter, TYPE_IMPORTS } from '../types/printer.js';
import { serverDefinition } from './definition.js';
import { inputType, replyType } from './handler-types.js';
import { usualReply } from './starter.js';
import { wrappedLiteral } from './wrapped-literal.js';

export function emitServer(api: Api): SourceFiles {
  return { 'server.ts': entryPoint(api), 'routes.ts': routes(api) };
}

function routes(api: Api): string {
  const { operations, schemes, ...rest } = serverDefinition(api);
  const member = (key: string, value: unknown, suffix = ''): string =>
    `  ${key}: ${wrappedLiteral(value, '  ', key.length + suffix.length + 3)}${suffix},\n`;
  const members = [
    ...Object.entries(rest).flatMap(([key, value]) => (value === undefined ? [] : member(key, value))),
    // Without `as const`, a scheme named like a member of Object, such as toString, would lose its literal types.
    member('schemes', schemes, ' as const'),
    member('operations', operations),
  ];
  return sourceFile(
    `import type { ServerDefinition } from '${RUNTIME}/server/contracts/definition.js';`,
    `export const definition: ServerDefinition = {\n${members.join('')}};`,
  );
}

function entryPoint(api: Api): string {
  const { operations } = api;
  const printer = createTypePrinter(api);
  const schemes = schemesInUse(api);
  const surfaces = operations.flatMap(({ rateLimit }) => (rateLimit ? quote(rateLimit.surface) : []));
  // Each has a name, which an editor shows in place of all that it holds.
  const names = new NamePool(new Set(['Input', 'Reply', 'FallbackInput']), pascalCase, 'Operation');
  const typed = operations.map((operation) => {
    const claim = (suffix: string): string => names.claim(pascalCase(operation.name) + suffix);
    const streamInput = operation.body?.contents.some(isStreamable) ? claim('StreamInput') : undefined;
    return { operation, input: claim('Input'), reply: claim('Reply'), streamInput };
  });
  const declareInput = (name: string, operation: Operation, streams: boolean): string => {
    const type = inputType(api, operation, printer, streams);
    // A public operation has no principal, and `noUnusedParameters` allows that only after an underscore.
    const parameter = /^S\.Context<[^>]*P/.test(type) ? 'P' : '_P';
    return `export type ${name}<${parameter} = S.Principal> = ${type};`;
  };
  const declarations = typed.flatMap(({ operation, input, reply, streamInput }) => [
    declareInput(input, operation, false),
    streamInput && declareInput(streamInput, operation, true),
    `export type ${reply} = ${replyType(operation, printer)};`,
  ]);
  const handlersOf = (which: 'input' | 'streamInput'): string[] =>
    typed.flatMap(({ operation, reply, [which]: input }) =>
      input ? `${docComment(operation)}${operation.name}?: (input: ${input}<P>) => S.Awaitable<${reply}>;` : [],
    );
  const streamHandlers = handlersOf('streamInput');
  const takesStreams = streamHandlers.length > 0;
  // With no operation the type parameter is unused, which `noUnusedParameters` allows only after an underscore.
  const principal = operations.length > 0 ? 'P' : '_P';
  return sourceFile(
    `import { type AnyServerOptions, buildServer } from '${RUNTIME}/server/create-server.js';
import type * as S from '${RUNTIME}/server/contracts/types.js';
${TYPE_IMPORTS}
import { operationChecks } from './checks.js';
import { definition } from './routes.js';`,
    `export * from '${RUNTIME}/server/index.js';`,
    declarations.filter(Boolean).join('\n\n'),
    `interface Inputs<${principal}> ${block(typed.map(({ operation, input }) => `${operation.name}: ${input}<P>;`))}`,
    `interface Replies ${block(typed.map(({ operation, reply }) => `${operation.name}: ${reply};`))}`,
    `/** What the handler of an operation is given. */
export type Input<Name extends keyof Replies, P = S.Principal> = Inputs<P>[Name];

/** What the handler of an operation may return. */
export type Reply<Name extends keyof Replies> = Replies[Name];

/** What \`authenticate\` is given. */
export type Credential = S.Credential<${union(schemes.map(quote))}>;`,
    `/** An operation with no handler is answered with 501. */
export interface Handlers<${principal} = S.Principal> ${block(handlersOf('input'))}`,
    takesStreams &&
      `/** Handlers that get the request's body as it arrives. */\nexport interface StreamHandlers<P = S.Principal> ${block(streamHandlers)}`,
    `export interface ServerOptions<P extends S.Principal = S.Principal> extends S.CommonOptions<P, ${union(surfaces)}> {
  /** Says whose a credential is, or gives nothing for one that is not valid. The server checks all else. */
  authenticate${schemes.length > 0 ? '' : '?'}: (credential: Credential) => S.Awaitable<P | null | undefined>;
  handlers?: Handlers<P>;${takesStreams ? '\n  streamHandlers?: StreamHandlers<P>;' : ''}
}`,
    `${serverComment(api)}
export function createServer<P extends S.Principal = S.Principal>(options${schemes.length > 0 ? '' : '?'}: ServerOptions<P>): S.Server {
  return buildServer(definition, operationChecks, options as unknown as AnyServerOptions);
}`,
  );
}

function serverComment(api: Api): string {
  const operation = api.operations.find(({ responses }) => responses.some(({ success }) => success));
  const example = [
    'const app = createServer({',
    ...(schemesInUse(api).length > 0 ? ['  authenticate: ({ value }) => findAccount(value),'] : []),
    ...(operation
      ? [
          '  handlers: {',
          `    async ${operation.name}(input) {`,
          `      return ${usualReply(operation, 'body: await answer(input)')};`,
          '    },',
          '  },',
        ]
      : []),
    '});',
    "const response = await app.fetch(request); // on Node, pass app.fetch to Hono's serve",
  ];
  const lines = [
    'A server that enforces the contract and leaves the business logic to `handlers`.',
    '',
    '@example',
    ...example,
  ];
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */`;
}
