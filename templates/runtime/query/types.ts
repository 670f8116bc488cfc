import type { Input, Page, Pages } from '../client/contracts/types.js';

type Method = (input: never, options: never) => unknown;

/** A page as a cache holds it. */
export type PlainPage<Item = unknown, Data = unknown> = Omit<Page<Item, Data>, 'next'>;

/** A method without input takes an object with no keys, which could not sit beside the options. */
type Keyed<Given> = string extends keyof Given ? unknown : Given;

/** A method's input and call options, as one object. */
export type DataOf<Called extends Method> = Keyed<NonNullable<Parameters<Called>[0]>> &
  NonNullable<Parameters<Called>[1]>;

/** TanStack takes `undefined` for a missing result, so an empty reply is `null`. */
type Present<Data> = Data extends undefined ? null : Data;

export type ResponseOf<Called extends Method> =
  ReturnType<Called> extends Pages<infer Item, infer Data>
    ? PlainPage<Item, Data>
    : Present<Awaited<ReturnType<Called>>>;

export interface AnyData extends Input {
  baseUrl?: string | undefined;
}

export type Options<Data, Client> = Data & {
  /** Replaces the client of `setClient`. */
  client?: Client | undefined;
};

export type QueryKey<Given> = [
  Pick<Given & AnyData, keyof AnyData> & { _id: string; _infinite?: boolean; _client?: number },
];
