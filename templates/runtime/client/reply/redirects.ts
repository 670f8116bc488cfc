import type { Call } from '../contracts/call.js';
import type { RedirectDescription } from '../contracts/description.js';
import type { RawReply, Success } from '../contracts/stages.js';
import { decode } from './decode.js';

function declaredFor({ operation: { redirects } }: Call, status: number): RedirectDescription | undefined {
  return status >= 300 && status < 400 ? (redirects?.[status] ?? redirects?.['3XX']) : undefined;
}

/** Whether a 3xx is the call's result, and so is neither followed nor a failure. */
export function isResult(call: Call, status: number): boolean {
  const { redirect } = call.options;
  const declared = declaredFor(call, status);
  return (
    !!declared && (redirect === 'manual' || !(declared.optIn || (redirect === 'follow' && !call.operation.writes)))
  );
}

/** The status and headers are the message, so a body that is not as declared, such as a page with a link, is dropped. */
export function readRedirect(call: Call, reply: RawReply): Success | undefined {
  if (!isResult(call, reply.status)) return undefined;
  const kinds = declaredFor(call, reply.status)?.kinds;
  const operation = { ...call.operation, replies: { default: kinds ?? [] } };
  const { body, flaw } = decode({ ...call, operation }, { ...reply, status: 200 });
  const data = kinds && !flaw ? body : undefined;
  return { reply, body: data, data };
}
