import { flatten, typesOf } from '../../scripts/model/schema-walk.js';
import type { Api, ResponseHeader } from '../../scripts/model/types.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { jsonOrNothing } from '../http/transmit.js';
import type { Choice } from './choices.js';
import { fitValue } from './fit-value.js';
import { TRANSPORT_HEADER } from './view.js';

/** @param offered Prism's headers, which hold the spec's examples. Each is kept if it fits its schema. */
export function replyHeaders(api: Api, { response, content }: Choice, offered?: Headers): Headers {
  const headers = new Headers();
  // Only the server knows whether these hold.
  const serversOwn = [api.idempotency?.replayHeader, api.versioning?.deprecatedHeader].map((name) =>
    name?.toLowerCase(),
  );
  for (const header of response.headers) {
    if (TRANSPORT_HEADER.test(header.name) || serversOwn.includes(header.name.toLowerCase())) continue;
    // `null` is what Prism writes for a header of which it can make no sample.
    const text = offered?.get(header.name)?.replace(/^null$/, '') || undefined;
    if (text !== undefined || header.required) headers.set(header.name, headerText(api, header, text));
  }
  if (content) headers.set('content-type', concreteType(content.mediaType));
  return headers;
}

function headerText(api: Api, { schema }: ResponseHeader, text: string | undefined): string {
  const [type = 'string'] = typesOf(flatten(api.document, schema));
  const value = fitValue(api, schema, type === 'string' || text === undefined ? text : jsonOrNothing(text));
  return String(isJsonObject(value) ? Object.entries(value) : value).replace(/[^\x20-\xff]/g, ' ');
}

/** A reply cannot be of a range of types. */
function concreteType(mediaType: string): string {
  if (!mediaType.includes('*')) return mediaType;
  if (/\*\+json/.test(mediaType)) return 'application/json';
  return { 'text/*': 'text/plain', 'image/*': 'image/png' }[mediaType] ?? 'application/octet-stream';
}
