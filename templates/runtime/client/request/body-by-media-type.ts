import type { Intent } from '../contracts/call.js';
import type { BodyDescription } from '../contracts/description.js';
import type { EncodedBody } from '../contracts/stages.js';
import { encodeForm } from './forms.js';
import { encodePlainBody } from './prepare.js';

/** A body in one of the operation's media types, which need not be JSON. */
export async function encodeBody(intent: Intent, bodies: BodyDescription[]): Promise<EncodedBody> {
  const { body, mediaType } = intent.input;
  const description =
    bodies.find((each) => each.mediaType === (mediaType ?? each.mediaType)) ??
    bodies.find((each) => each.mediaType.includes('*'));
  if (!description) throw new TypeError(`mediaType must be one of ${bodies.map((each) => each.mediaType).join(', ')}`);
  if (description.kind === 'form' || description.kind === 'multipart') return encodeForm(body, description);

  const ownType =
    (body as Blob | null)?.type || (description.kind === 'text' ? 'text/plain' : 'application/octet-stream');
  const type = mediaType ?? (description.mediaType.includes('*') ? ownType : description.mediaType);
  const isFile = body instanceof Blob || body instanceof ArrayBuffer || ArrayBuffer.isView(body);
  // A copy, so that every attempt sends the same bytes.
  if (isFile) return { content: new Uint8Array(await new Blob([body as Blob]).arrayBuffer()), mediaType: type };
  return encodePlainBody(intent, type);
}
