// What the converter leaves undone, or would do had it been shown the schemas.
import { isJsonObject } from '../../../templates/runtime/values/json.js';
import { setOwn, valueAt } from '../../../templates/runtime/values/pointer.js';

type Node = Record<string, unknown>;

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const LIST_STYLES: Node = { csv: 'form', ssv: 'spaceDelimited', pipes: 'pipeDelimited' };

export function finishSchema(schema: Node): void {
  if (typeof schema.discriminator === 'string') schema.discriminator = { propertyName: schema.discriminator };
  if (schema['x-nullable'] === true) schema.nullable = true;
  delete schema['x-nullable'];
  if (schema.type === 'file') Object.assign(schema, { type: 'string', format: 'binary' });
}

/** A file is no JSON, whatever the document's `produces` says of replies in general. */
export function finishResponse({ content }: Node): void {
  if (!isJsonObject(content) || valueAt(content, '/application~1json/schema/type') !== 'file') return;
  if (Object.keys(content).length === 1) content['application/octet-stream'] = content['application/json'];
  delete content['application/json'];
}

/** Keeps the `collectionFormat` of a form's lists, and sends a form that holds a file as multipart. */
export function finishForms({ content }: Node, origins: Map<object, Node>): void {
  if (!isJsonObject(content)) return;
  for (const mediaType of [FORM, MULTIPART]) {
    const form = content[mediaType];
    const fields = valueAt(form, '/schema/properties');
    if (!isJsonObject(form) || !isJsonObject(fields)) continue;
    const encoding: Node = {};
    for (const [name, field] of Object.entries(fields)) {
      const { type, items, collectionFormat = 'csv' } = origins.get(field as object) ?? {};
      const holdsFiles = type === 'file' || valueAt(items, '/type') === 'file';
      const style = type === 'array' && !holdsFiles && LIST_STYLES[String(collectionFormat)];
      if (style) setOwn(encoding, name, { style, explode: false });
      if (holdsFiles && mediaType === FORM) {
        content[MULTIPART] = form;
        delete content[FORM];
      }
    }
    if (Object.keys(encoding).length > 0) form.encoding = encoding;
  }
}
