import { concat } from '../../values/bytes.js';
import { writeItem } from '../../values/sequences.js';
import { byteStream, isStream, isStreamable, toBytes } from '../../values/streams.js';
import type { Call, Intent } from '../contracts/call.js';
import { setHeader } from '../support/headers.js';
import { checkValues } from '../support/value-text.js';
import { chooseBody } from './body-by-media-type.js';
import { signatureFor } from './signing.js';

/** Prepares a call whose body is a stream or a list of items, and gives nothing for any other. */
export function prepareUpload(intent: Intent, prepare: (intent: Intent) => Promise<Call>): Promise<Call> | undefined {
  const { input, operation } = intent;
  const { body } = input;
  if (!operation.bodies || !(isStream(body) || Array.isArray(body))) return undefined;
  const { kind, mediaType, sequence } = chooseBody(input, operation.bodies);
  const write = (item: unknown): unknown => {
    if (sequence) checkValues(item, 'an item of body');
    return sequence ? writeItem(sequence, item) : item;
  };
  if (!isStream(body)) {
    if (!sequence) return undefined;
    return prepare({ ...intent, input: { ...input, body: concat(body.map(write).map(toBytes)) } });
  }
  if (!isStreamable({ kind })) throw new TypeError(`body cannot be a stream for ${mediaType}`);
  if (signatureFor(intent)) {
    throw new TypeError('body cannot be a stream, because all of it must be signed before it is sent');
  }
  if ((body as ReadableStream).locked || (body as { readableDidRead?: boolean }).readableDidRead) {
    throw new TypeError('body is a stream that has been read');
  }

  const bodiless = { input: { ...input, body: undefined }, operation: { ...operation, bodyRequired: false } };
  return prepare({ ...intent, ...bodiless }).then((call) => {
    setHeader(call, call, 'content-type', mediaType);
    // fetch cannot count a stream, and some servers refuse one of unknown length.
    for (const [name, value] of Object.entries({ ...input.headers, ...intent.options.headers })) {
      if (/^content-length$/i.test(name) && value != null) setHeader(call, call, name, String(value));
    }
    return Object.assign(call, { upload: byteStream(body, write) });
  });
}
