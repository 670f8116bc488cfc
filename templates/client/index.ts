import type { Api, Operation } from '../../scripts/model/types.js';
import { docComment, quote, RUNTIME, type SourceFiles, sourceFile } from '../source-text.js';
import { createTypePrinter, TYPE_IMPORTS, type TypePrinter } from '../types/printer.js';
import { callsSource } from './calls.js';
import { journalSource } from './journal.js';
import {
  block,
  CLIENT_TYPE_IMPORT,
  errorBodiesType,
  errorCodesType,
  inputParameter,
  optionsType,
  resultType,
  schemeNamesType,
} from './method-types.js';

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
export { validateWith } from '${RUNTIME}/client/validation.js';
export { Decimal } from '${RUNTIME}/values/decimal.js';
export { formatMinorUnits, formatUtc, fromMinorUnits, parseUtc, toMinorUnits } from '${RUNTIME}/values/money.js';
export type { CallOptions, Hooks, Page, Pages, Reply } from '${RUNTIME}/client/contracts/types.js';
export type { ExactInteger, ExactNumber } from '${RUNTIME}/values/decimal.js';
export type * from './types.js';`;

function method(printer: TypePrinter, operation: Operation): string {
  const options = operation.writes ? 'C.KeyedCallOptions' : 'C.CallOptions';
  // Unquoted, `new` would declare a constructor.
  const name = operation.name === 'new' ? quote(operation.name) : operation.name;
  const parameters = `${inputParameter(printer, operation)}, options?: ${options}`;
  return `${docComment(operation)}${name}(${parameters}): ${resultType(printer, operation)};`;
}

export function emitClient(api: Api): SourceFiles {
  const printer = createTypePrinter(api);
  const index = sourceFile(
    `import { buildClient } from '${RUNTIME}/client/client.js';
import { type ApiErrorGuard, matchesApiError } from '${RUNTIME}/client/contracts/errors.js';
${CLIENT_TYPE_IMPORT}
${TYPE_IMPORTS}
import { description } from './calls.js';`,
    SHARED_EXPORTS,
    optionsType(api),
    `export interface ApiClient ${block([
      ...api.operations.map((operation) => method(printer, operation)),
      "/** Calls an endpoint that the spec lacks, with the API's credentials, signature, envelope and errors. */",
      `request: C.UndeclaredCall<${schemeNamesType(api)}>;`,
    ])}`,
    `${docComment({ summary: `A client for ${api.title}.` })}export function createClient(options?: ClientOptions): ApiClient {
  return buildClient(description, options);
}`,
    `/** Whether an error is the API's refusal, with this status or code if one is given. */
export const isApiError = matchesApiError as ApiErrorGuard<${errorCodesType(api)}, ${errorBodiesType(printer, api)}>;`,
  );
  return { 'calls.ts': callsSource(api), 'index.ts': index, 'journal.ts': journalSource(api) };
}
