import { isFile } from '../../values/bytes.js';
import { stringifyJson } from '../../values/json.js';
import { createMediaTypeLookup, essenceOf } from '../../values/media-type.js';
import type { Intent } from '../contracts/call.js';
import type { BodyDescription } from '../contracts/description.js';
import type { EncodedBody } from '../contracts/stages.js';
import type { Input } from '../contracts/types.js';
import { encodeForm } from './forms.js';
import { encodePlainBody } from './prepare.js';

/** The body that the input asks for, with the media type to send in place of a range. */
export function chooseBody({ body, mediaType }: Input, bodies: BodyDescription[]): BodyDescription {
  const description =
    mediaType === undefined
      ? bodies[0]
      : createMediaTypeLookup(bodies.map((each) => [each.mediaType, each]))(mediaType);
  if (!description) throw wrongMediaType(bodies);
  const asked = mediaType ?? description.mediaType;
  if (!asked.includes('*')) return { ...description, mediaType: asked };
  const usual = { json: 'application/json', text: 'text/plain' }[description.kind as string];
  return { ...description, mediaType: (body instanceof Blob && body.type) || usual || 'application/octet-stream' };
}

/** Spares an operation with one plain media type the code that matches them. */
function onlyBody({ mediaType }: Input, bodies: BodyDescription[]): BodyDescription {
  const only = bodies[0] as BodyDescription;
  if (mediaType === undefined) return only;
  if (essenceOf(mediaType) !== only.mediaType.toLowerCase()) throw wrongMediaType(bodies);
  return { ...only, mediaType };
}

function wrongMediaType(bodies: BodyDescription[]): TypeError {
  return new TypeError(`mediaType must be one of ${bodies.map((each) => each.mediaType).join(', ')}`);
}

/** A body in one of the operation's media types, which need not be JSON. */
export async function encodeBody(intent: Intent, bodies: BodyDescription[]): Promise<EncodedBody> {
  const { body } = intent.input;
  const { features } = intent.context.api;
  const description = features.chooseBody?.(intent.input, bodies) ?? onlyBody(intent.input, bodies);
  const { kind, mediaType } = description;
  if (kind === 'form') return encodeForm(body, description);
  if (kind === 'multipart' && features.encodeMultipart) return features.encodeMultipart(body, description);
  // A copy, so that every attempt sends the same bytes.
  if (isFile(body)) return { content: new Uint8Array(await new Blob([body as Blob]).arrayBuffer()), mediaType };
  if (kind === 'json') return { content: stringifyJson(body, intent.operation.signature), mediaType };
  return encodePlainBody(intent, mediaType);
}
