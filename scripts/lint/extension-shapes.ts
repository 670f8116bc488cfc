import { Ajv2020, type ErrorObject } from 'ajv/dist/2020.js';
import { pointerKeys, toPointer } from '../../templates/runtime/values/pointer.js';
import { type ObjectKind, walkDocument } from '../bundle/grammar.js';
import type { Document } from '../model/types.js';
import { type Place, placeAt, placeOf } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { EXTENSION_SCHEMAS } from '../support/extensions.js';
import { suggestion } from '../support/messages.js';

// The docs site and diff read these.
const BORROWED_EXTENSION =
  /^x-(codeSamples|tagGroups|badges|enumDescriptions|additionalPropertiesName|sunset|extensible-enum)$/;

const ajv = new Ajv2020({
  schemas: [...EXTENSION_SCHEMAS.values()],
  allErrors: true,
  verbose: true,
  strict: false,
  // A test checks the schemas themselves; each run only pays for those that it meets.
  validateSchema: false,
  meta: false,
  inlineRefs: false,
  code: { optimize: false },
});

/**
 * Checks each of our extensions against its JSON Schema. The model trusts them afterwards.
 * @param strayAt What an `x-` key that we do not read counts as. A vendor's own are none of our business.
 */
export function checkExtensions(
  document: Document,
  strayAt: (key: string, place: Place | undefined) => Problem['severity'] | undefined,
): Problem[] {
  const problems: Problem[] = [];
  walkDocument(document, (node, kind, keys) => {
    for (const name of Object.keys(node).filter((key) => key.startsWith('x-'))) {
      const stray = describeStray(name, kind, keys[0] === 'webhooks' || keys.includes('callbacks'));
      const place = placeOf(node, name);
      const severity = stray && !BORROWED_EXTENSION.test(name) && strayAt(name, place);
      if (severity) problems.push({ severity, rule: 'extension-known', message: stray, place });
      if (!stray) problems.push(...checkValue(document, name, node[name], toPointer([...keys, name])));
    }
  });
  return problems;
}

function describeStray(name: string, kind: ObjectKind, inWebhook: boolean): string | undefined {
  const allowed = EXTENSION_SCHEMAS.get(name)?.['x-allowed-on'];
  if (!allowed)
    return `${name} is not an extension that paycontracts reads.${suggestion(name, EXTENSION_SCHEMAS.keys())}`;
  if (allowed.includes(kind === 'operation' && inWebhook ? 'webhook' : kind)) return undefined;
  return `${name} has no effect here; it belongs on: ${allowed.join(', ')}`;
}

function checkValue(document: Document, name: string, value: unknown, pointer: string): Problem[] {
  if (ajv.validate(`${name}.json`, value)) return [];
  // These two only repeat the fault of the keyword inside them.
  const errors = (ajv.errors ?? []).filter(({ keyword }) => keyword !== 'if' && keyword !== 'propertyNames');
  return errors.map((error) => {
    const key: string | undefined = error.propertyName ?? error.params.additionalProperty;
    const inside = error.instancePath + (key === undefined ? '' : toPointer([key]));
    const message = `${[name, ...pointerKeys(inside)].join('.')} ${describeFault(error, key)}`;
    return { severity: 'error', rule: 'extension-shape', message, place: placeAt(document, pointer + inside) };
  });
}

function describeFault({ keyword, params, parentSchema, message }: ErrorObject, key = ''): string {
  if (parentSchema?.title) return `must be ${parentSchema.title}`;
  if (keyword === 'required') return `needs ${params.missingProperty}`;
  if (keyword === 'enum') return `must be one of ${params.allowedValues.join(', ')}`;
  if (keyword === 'const') return `must be ${params.allowedValue}`;
  if (keyword !== 'additionalProperties') return message ?? 'is not valid';
  return `is not a field here.${suggestion(key, Object.keys(parentSchema?.properties ?? {}))}`;
}
