import { own } from '../../values/pointer.js';
import type { BodyDescription, FieldRule } from '../contracts/description.js';
import type { EncodedBody } from '../contracts/stages.js';
import { isRecord } from '../support/value-text.js';
import { styledPairs } from './styles.js';

export function encodeForm(body: unknown, description: BodyDescription): EncodedBody {
  return {
    content: styledPairs('body', body as object, fieldRules(body, description)).join('&'),
    mediaType: description.mediaType,
  };
}

/** How the fields of a form or multipart body are written. It throws for a body that cannot be. */
export function fieldRules(body: unknown, description: BodyDescription): Record<string, FieldRule> {
  if (!isRecord(body)) throw new TypeError(`body must be an object of fields for ${description.mediaType}`);
  // A field with no style of its own is written under its own name, as JSON if it is an object.
  const rules: Record<string, FieldRule> = Object.fromEntries(
    Object.entries(description.encoding ?? {}).map(([name, rule]) => [
      name,
      { ...rule, json: /[/+]json\b/.test(rule.contentType ?? '') },
    ]),
  );
  for (const [name, value] of Object.entries(body)) {
    const rule = own(rules, name);
    const isBlank = Array.isArray(value) && value.length === 1 && (value[0] ?? '') === '';
    if (isBlank && !rule?.json && rule?.style !== 'deepObject') {
      throw new TypeError(`body.${name} holds one empty item, which a form cannot tell from an empty list`);
    }
  }
  return rules;
}
