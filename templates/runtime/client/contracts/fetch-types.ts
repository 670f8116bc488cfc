/**
 * openapi-fetch's calling style over a `paths` type. Its own client type is not used, because that maps over every
 * object and so would turn a `Decimal`, a `Blob` or bytes into something else.
 */
import type { Client, Middleware } from 'openapi-fetch';
import type { KeyedCallOptions } from './types.js';

export type { Middleware };

type Method = 'get' | 'put' | 'post' | 'delete' | 'options' | 'head' | 'patch' | 'trace' | 'query';

interface ParsedAs {
  text: string;
  blob: Blob;
  arrayBuffer: ArrayBuffer;
  stream: Response['body'];
}

export type ParseAs = 'json' | keyof ParsedAs;

export interface FetchCallOptions extends KeyedCallOptions {
  /** By default, a body is read as the spec declares it. */
  parseAs?: ParseAs;
  /** The body's media type, when it is not the first that the operation declares. */
  mediaType?: string;
  middleware?: Middleware[];
}

type ContentOf<Holder> = Holder extends { content: infer Content } ? Content[keyof Content] : undefined;

type ParamsOption<Operation> = Operation extends { parameters: infer Parameters }
  ? object extends Parameters
    ? { params?: Parameters }
    : { params: Parameters }
  : never;

type BodyOption<Operation> = Operation extends { requestBody: infer Body }
  ? { body: ContentOf<Body> }
  : 'requestBody' extends keyof Operation
    ? { body?: ContentOf<Operation['requestBody']> }
    : { body?: never };

type Init<Operation, As> = ParamsOption<Operation> & BodyOption<Operation> & FetchCallOptions & { parseAs?: As };

type Arguments<Operation, As> = object extends ParamsOption<Operation> & BodyOption<Operation>
  ? [init?: Init<Operation, As>]
  : [init: Init<Operation, As>];

type Bodies<Operation, IsSuccess> = Operation extends { responses: infer Responses }
  ? {
      [Status in keyof Responses]: (
        `${Status & (string | number)}` extends `2${string}`
          ? true
          : false
      ) extends IsSuccess
        ? ContentOf<Responses[Status]>
        : never;
    }[keyof Responses]
  : never;

/** `data` and `error` are bodies as sent, envelope included. `error` is never empty, so it can be tested. */
export type FetchResult<Operation, As = 'json'> =
  | { data: As extends keyof ParsedAs ? ParsedAs[As] : Bodies<Operation, true>; error?: never; response: Response }
  | { data?: never; error: FailureBody<NonNullable<Bodies<Operation, false>>>; response: Response };

type FailureBody<Declared> = [Declared] extends [never] ? object : Declared;

type PathsWith<Paths, Name extends Method> = {
  [Path in keyof Paths]: Name extends keyof Paths[Path] ? Path : never;
}[keyof Paths];

type OperationAt<Paths, Path extends keyof Paths, Name> = Paths[Path][Name & keyof Paths[Path]];

/** An overload that nobody can call and that fits any function type, so that the client passes for openapi-fetch's. */
// biome-ignore lint/suspicious/noExplicitAny: with any other result, a test's stub of a method would not fit
type Fitting = Record<Exclude<keyof Client<object>, 'TRACE' | 'use' | 'eject'>, (this: never) => Promise<any>>;

export type FetchClient<Paths extends {}> = Fitting & {
  [Name in Exclude<Method, 'trace'> as Uppercase<Name>]: <
    Path extends PathsWith<Paths, Name>,
    As extends ParseAs = 'json',
  >(
    path: Path,
    ...init: Arguments<OperationAt<Paths, Path, Name>, As>
  ) => Promise<FetchResult<OperationAt<Paths, Path, Name>, As>>;
} & {
  /** In openapi-fetch's own type, which is where a library such as openapi-react-query finds the paths. */
  TRACE: Client<Paths>['TRACE'];
  request<Name extends Method, Path extends PathsWith<Paths, Name>, As extends ParseAs = 'json'>(
    method: Name,
    path: Path,
    ...init: Arguments<OperationAt<Paths, Path, Name>, As>
  ): Promise<FetchResult<OperationAt<Paths, Path, Name>, As>>;
  /** Middleware runs once around a whole call, before credentials are added and after all retries. */
  use(...middleware: Middleware[]): void;
  eject(...middleware: Middleware[]): void;
};
