import type { Call, Failure } from '../contracts/call.js';
import { callError, InvalidRequestError, NetworkError } from '../contracts/errors.js';
import { masker } from '../support/mask.js';

// Faults of name look-up, connection and TLS handshake, which all come before the first byte of a request.
const BEFORE_SENDING =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$|CERT|^UNABLE_TO_VERIFY|^ERR_SSL_.*(HANDSHAKE|PROTOCOL)/;
// These two mean that the peer does not speak TLS, which shows in its first bytes.
const NOT_TLS = /^ERR_SSL_(WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/;
const REFUSED_BY_FETCH = /^UND_ERR_(INVALID_ARG|NOT_SUPPORTED)$/;

interface Fault {
  message?: string;
  code?: string;
  syscall?: string;
  cause?: Fault;
  /** One for each address that was tried. */
  errors?: Fault[];
}

function cameBeforeSending({ code = '', message = '', syscall, errors }: Fault): boolean {
  if (errors?.length) return errors.every(cameBeforeSending);
  const byMessage = /^bad port$|before secure TLS connection/.test(message);
  return syscall === 'connect' || BEFORE_SENDING.test(code) || NOT_TLS.test(code) || byMessage;
}

/** What an error thrown by `fetch` shows. */
export function networkFailure(call: Call, thrown: unknown): Failure {
  const fault = (thrown as Fault | undefined)?.cause ?? (thrown as Fault | undefined) ?? {};
  const { code } = fault;
  // The original is not kept: some libraries put the URL or the headers in it.
  const reason = masker(call)(String(fault.message || code || thrown));
  if (REFUSED_BY_FETCH.test(code ?? '')) {
    const error = callError(InvalidRequestError, call.name, `fetch refuses the request (${reason})`);
    return { error, evidence: { neverLeft: true }, passing: false };
  }
  const cause = Object.assign(new Error(reason), { code });
  const error = callError(NetworkError, call.name, `the connection failed (${reason})`, { cause });
  return { error, evidence: { neverLeft: cameBeforeSending(fault) }, passing: true };
}
