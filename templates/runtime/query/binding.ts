import { refuse } from '../client/contracts/errors.js';
import type { Pages } from '../client/contracts/types.js';
import type { AnyData, ResponseOf } from './types.js';

type Method = (input: object, options: object) => Promise<unknown> | Pages<unknown>;

export interface Binding<Client> {
  setClient(client: Client): void;
  /** The function that the plugin's code calls, with its input and options in one object. */
  call<Name extends keyof Client & string>(
    name: Name,
  ): (
    given: object,
  ) => Promise<Client[Name] extends (input: never, options: never) => unknown ? ResponseOf<Client[Name]> : never>;
}

/** Connects the code of hey-api's plugin to one API's generated client. */
export function createBinding<Client>(): Binding<Client> {
  let shared: Client | undefined;
  const send = async (name: string, given: AnyData & Record<string, unknown>): Promise<unknown> => {
    const { client = shared, _id, _infinite, _client, throwOnError: _, ...rest } = given;
    const { path, query, headers, cookies, body, mediaType, ...options } = rest;
    const method = (client as Record<string, Method> | undefined)?.[name];
    if (!method) refuse({ name }, "call setClient(createClient(...)) first, or pass this API's client as `client`");
    const sending = method({ path, query, headers, cookies, body, mediaType }, options);
    const result = await sending;
    if (!('pages' in sending)) return result ?? null;
    const { next: _next, ...page } = result as Awaited<Pages<unknown>>;
    return page;
  };
  return {
    setClient(client) {
      shared = client;
    },
    call: (name) => (given) => send(name, given as Record<string, unknown>) as never,
  };
}
