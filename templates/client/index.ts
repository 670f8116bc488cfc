import { IDENTIFIER } from '../../scripts/model/names.js';
import type { Api, Operation } from '../../scripts/model/types.js';
import { pointerKeys } from '../runtime/values/pointer.js';
import { block, docComment, literal, quote, RUNTIME, type SourceFiles, sourceFile } from '../source-text.js';
import { createTypePrinter, TYPE_IMPORTS, type TypePrinter } from '../types/printer.js';

import { callsSource, describeApi, supportedSchemes } from './calls.js';
import { journalSource } from './journal.js';

import {
  CLIENT_TYPE_IMPORT,
  errorBodiesType,
  errorCodesType,
  methodSignatures,
  optionsType,
  schemeNamesType,
} from './method-types.js';
import { operationsSource } from './operations.js';

export const SHARED_EXPORTS = `export {
  AbortError,
  ApiError,
  ClientError,
  InvalidRequestError,
  InvalidResponseError,
  NetworkError,
  OutcomeUnknownError,
  TimeoutError,
} from '${RUNTIME}/client/contracts/errors.js';
export { createRecorder } from '${RUNTIME}/client/recorder.js';
export { validateWith } from '${RUNTIME}/client/validation.js';
export { Decimal } from '${RUNTIME}/values/decimal.js';
export { formatMinorUnits, formatUtc, fromMinorUnits, parseUtc, toMinorUnits } from '${RUNTIME}/values/money.js';
export type { CallOptions, Hooks, Page, Pages, Reply } from '${RUNTIME}/client/contracts/types.js';
export type { ExactInteger, ExactNumber } from '${RUNTIME}/values/decimal.js';
export type * from './types.js';`;

/** The client fills in a key that travels in the body, so there the caller may leave it out. */
function printerFor(printer: TypePrinter, { idempotency, body }: Operation): TypePrinter {
  if (!idempotency?.field) return printer;
  const path = literal(pointerKeys(idempotency.field));
  const content: TypePrinter['content'] = (given, ...rest) => {
    const type = printer.content(given, ...rest);
    return body?.contents.includes(given) ? `K.KeyOptional<${type}, ${path}>` : type;
  };
  return Object.assign(Object.create(printer), { content });
}

function method(printer: TypePrinter, operation: Operation): string {
  // Unquoted, `new` would declare a constructor.
  const name = operation.name === 'new' ? quote(operation.name) : operation.name;
  return methodSignatures(printerFor(printer, operation), operation)
    .map((signature) => `${docComment(operation)}${name}${signature};`)
    .join('\n');
}

function createClientComment(api: Api): string {
  const [scheme] = supportedSchemes(api);
  const secret = scheme?.kind === 'basic' ? '{ username, password }' : 'process.env.API_SECRET';
  const options = scheme && IDENTIFIER.test(scheme.name) ? `{ auth: { ${scheme.name}: ${secret} } }` : '';
  const read = api.operations.find(
    ({ writes, parameters, body }) => !writes && !body && !parameters.some(({ required }) => required),
  );
  const lines = [
    `const client = createClient(${options});`,
    ...(read ? [`const result = await client.${read.name}();`] : []),
  ];
  const summary = docComment({ summary: `A client for ${api.title}.`, description: 'Each operation is a method.' });
  return `${summary.slice(0, -'/\n'.length)}\n${['@example', ...lines].map((line) => ` * ${line}\n`).join('')} */\n`;
}

export function emitClient(api: Api): SourceFiles {
  const printer = createTypePrinter(api);
  const index = sourceFile(
    `import { buildClient } from '${RUNTIME}/client/client.js';
import { type ApiErrorGuard, matchesApiError } from '${RUNTIME}/client/contracts/errors.js';
${CLIENT_TYPE_IMPORT}
import type * as K from '${RUNTIME}/client/key-in-body.js';
${TYPE_IMPORTS}
import { description } from './calls.js';`,
    SHARED_EXPORTS,
    optionsType(api),
    `export interface ApiClient ${block([
      ...api.operations.map((operation) => method(printer, operation)),
      "/** Calls an endpoint that the spec lacks, with the API's credentials, signature, envelope and errors. */",
      `request: C.UndeclaredCall<${schemeNamesType(api)}>;`,
    ])}`,
    `${createClientComment(api)}export function createClient(options?: ClientOptions): ApiClient {
  return buildClient(description, options);
}`,
    `/** Whether an error is the API's refusal, with this status or code if one is given. */
export const isApiError = matchesApiError as ApiErrorGuard<${errorCodesType(api)}, ${errorBodiesType(printer, api)}>;`,
  );
  const facts = describeApi(api);
  return {
    'calls.ts': callsSource(facts),
    'index.ts': index,
    'journal.ts': journalSource(api),
    'operations.ts': operationsSource(facts),
  };
}
