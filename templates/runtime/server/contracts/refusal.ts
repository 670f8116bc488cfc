import type { RefusalKind } from '../../conventions.js';
import type { ReplyHeaders } from './types.js';

export interface RefusalIssue {
  /** Such as `items[0].qty`. */
  field: string;
  /** A JSON Schema keyword, which the API may rename, or a name of your own. */
  rule: string;
  /** A whole sentence. */
  message: string;
  value?: unknown;
}

export interface RefusalOptions {
  /** Replaces the code that the spec gives this kind of refusal. */
  code?: string | undefined;
  /** Replaces what `issues` or `scope` would put there. */
  details?: unknown;
  issues?: readonly RefusalIssue[];
  /** The scope that was lacking. */
  scope?: string;
  headers?: ReplyHeaders;
}

/**
 * Thrown by a handler or by `authenticate` to answer with an error in the API's own shape. The caller sees the message.
 *
 * @example throw new Refusal('notFound', `Order ${path.id} not found`);
 * @example throw new Refusal({ status: 409, code: 'already_captured' }, 'The payment was captured before');
 */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly reason: RefusalKind | { status: number; code?: string };
  readonly options: RefusalOptions;

  /** @param reason A kind whose status and code the spec declares, or a status and code of your own. */
  constructor(reason: RefusalKind | { status: number; code?: string }, message: string, options: RefusalOptions = {}) {
    super(message);
    if (
      typeof reason === 'object' &&
      !(Number.isInteger(reason.status) && reason.status >= 200 && reason.status < 600)
    ) {
      throw new RangeError(`A Refusal's status is from 200 to 599, not ${reason.status}`);
    }
    this.reason = reason;
    this.options = options;
  }
}
