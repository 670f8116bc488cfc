// Generated types reach these through one namespace, so a schema may share a name with any global.
export type { Decimal, ExactInteger, ExactNumber } from './decimal.js';

export type Bytes = Uint8Array;

/** A file in a multipart body. */
export type FilePart = Blob;
