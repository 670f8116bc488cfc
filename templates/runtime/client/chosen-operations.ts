import { setOwn } from '../values/pointer.js';
import { methodFor } from './client.js';
import { createContext } from './context.js';
import type { ApiDescription, ContextOptions, Features } from './contracts/call.js';
import type { ApiFacts } from './contracts/description.js';

/** One operation with all that it needs. A bundler keeps only those that a program names. */
export interface SingleOperation<Name extends string = string> {
  name: Name;
  /** Its own description, and that of the operation which looks its writes up. */
  operations: ApiFacts['operations'];
  features: Features;
}

/** A client with only these methods. The generated `operations.ts` gives it its type. */
export function buildClientFor<Client>(
  facts: Omit<ApiFacts, 'operations'>,
  chosen: readonly SingleOperation[],
  options?: ContextOptions,
): Client {
  if (!Array.isArray(chosen) || !chosen.every((each) => each?.operations)) {
    throw new TypeError('createClientFor takes a list of the operations that this module exports');
  }
  const api: ApiDescription = { ...facts, operations: {}, features: {} };
  const context = createContext(api, options);
  const client = {};
  for (const { name, operations, features } of chosen) {
    Object.assign(api.operations, operations);
    Object.assign(api.features, features);
    setOwn(client, name, methodFor(context, name, operations[name]));
  }
  return client as Client;
}
