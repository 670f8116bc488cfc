/** The stored format. Every later release must read version 1 as it is written here. */

export const FORMAT_VERSION = 1;

export interface StoredSuccess {
  status: number;
  headers: Record<string, string>;
  body: unknown;
  data: unknown;
  recovered?: boolean | undefined;
}

export interface StoredRefusal {
  message: string;
  status: number;
  headers: Record<string, string>;
  code?: string | undefined;
  details?: unknown;
  requestId?: string | undefined;
  body?: unknown;
}

export type Outcome =
  /** Its holder is at work, or died at work. */
  | { state: 'sending' }
  | { state: 'unknown'; reason: string }
  | { state: 'succeeded'; success: StoredSuccess }
  | { state: 'refused'; refusal: StoredRefusal }
  /** It had no effect, and may be sent again. */
  | { state: 'released' };

/** What the journal knows of one key. */
export interface Entry {
  version: typeof FORMAT_VERSION;
  api: string;
  account?: string | undefined;
  key: string;
  operation: string;
  /** The caller's own reference in the write, where the API can be searched by one. */
  reference?: string | undefined;
  /** Checksums of the input and of the credentials. */
  request: string;
  sender: string;
  /** Unique to the call that sent it last. */
  holder: string;
  /** Unix milliseconds. */
  startedAt: number;
  updatedAt: number;
  outcome: Outcome;
}

/** The keys whose writes carried one reference, and whose records a look-up could therefore confuse. */
export interface ReferenceUse {
  version: typeof FORMAT_VERSION;
  keys: string[];
}

export function isUnsettled({ outcome }: Entry): boolean {
  return outcome.state === 'sending' || outcome.state === 'unknown';
}
