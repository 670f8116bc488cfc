/** One way in which a value breaks its schema. The message never repeats the value. */
export interface Issue {
  message: string;
  /** Keys from the root to the faulty value. For a missing or unknown property it ends with that property. */
  path: (string | number)[];
  /** The JSON Schema keyword that failed. */
  keyword: string;
}

/** A compiled schema. It returns nothing for a valid value and never changes the value. */
export type Check = (value: unknown) => Issue[] | undefined;

/** Parameters are checked as one object for each location, keyed by their names as the spec writes them. */
export interface OperationChecks {
  path?: Check;
  query?: Check;
  headers?: Check;
  cookies?: Check;
  /** By media type. Binary bodies have no check. */
  body?: Record<string, Check>;
  /** By status (`200`, `4XX`, `default`), then media type: the body as sent, envelope included. */
  responses: Record<string, Record<string, Check>>;
}
