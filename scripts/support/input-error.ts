/** A fault in what the user gave us. The command line prints its message alone, with no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** @param exitCode 1 for findings, 2 for bad usage or unreadable input. */
  constructor(
    message: string,
    readonly exitCode: 1 | 2 = 2,
  ) {
    super(message);
  }
}

/** A fault at a place in a bundled document. The pipeline turns the pointer into a file and line. */
export class DocumentError extends Error {
  override readonly name = 'DocumentError';

  constructor(
    message: string,
    readonly pointer: string,
  ) {
    super(message);
  }
}
