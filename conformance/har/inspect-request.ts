import { flatten, typesOf } from '../../scripts/model/schema-walk.js';
import type { Content, Operation, Parameter } from '../../scripts/model/types.js';
import { decodePercent } from '../../templates/runtime/server/input/pairs.js';
import { essenceOf } from '../../templates/runtime/values/media-type.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';
import { jsonOrNothing } from '../http/transmit.js';
import { type Inspection, type Inspector, inspectValue } from './inspect-value.js';
import type { Notes } from './ledger.js';
import type { Place } from './places.js';
import type { Routed } from './routes.js';

export function contentFor<Kind extends Content>(contents: Kind[], mediaType: string): Kind | undefined {
  return [mediaType, mediaType.replace(/\/.*/, '/*'), '*/*']
    .map((name) => contents.find((content) => essenceOf(content.mediaType) === name))
    .find(Boolean);
}

/** A parameter or header is text, which may stand for a number or a boolean. */
export function inspectText(inspector: Inspector, place: Place, text: string, title: string): Inspection[] {
  const types = typesOf(flatten(inspector.api.document, place.schema));
  if (types.includes('array') || types.includes('object')) return [];
  const readings = types.includes('string') ? [text] : [text, jsonOrNothing(text) ?? text];
  const inspections = readings.map((value) => inspectValue(inspector, place, value, 'request', title));
  return [inspections.find(({ faults }) => faults.length === 0) ?? (inspections.at(-1) as Inspection)];
}

/** What the spec makes of a request. What that means depends on whether the server took it. */
export function inspectRequest(inspector: Inspector, entry: Routed, operation: Operation, notes: Notes): Inspection[] {
  const parameters = operation.parameters.flatMap((parameter): Inspection[] => {
    const { name, schema, pointer, required } = parameter;
    const text = textOf(parameter, entry);
    const title = `${parameter.in} parameter ${name}`;
    if (text !== undefined) return inspectText(inspector, { schema, pointer: `${pointer}/schema` }, text, title);
    // Tools strip some headers from a recording, and an object is spread over other names.
    const isMissing = required && parameter.in === 'query' && !isSpread(inspector, parameter);
    return isMissing ? [faulty(`${pointer}/required`, `${title} is missing`)] : [];
  });
  return [
    ...parameters,
    unknownParameters(inspector, entry, operation),
    ...inspectBody(inspector, entry, operation, notes),
  ];
}

const faulty = (fact: string, what: string): Inspection => ({ faults: [{ fact, what }], met: [], unknown: [] });

const isSpread = ({ api }: Inspector, { schema }: Parameter): boolean =>
  typesOf(flatten(api.document, schema)).some((type) => type === 'object' || type === 'array');

function textOf({ name, in: location, style }: Parameter, { url, pathValues, request }: Routed): string | undefined {
  if (location === 'query') return url.searchParams.get(name) ?? undefined;
  if (location === 'header') return request.headers.get(name.toLowerCase());
  const raw = location === 'path' && style === 'simple' ? pathValues?.get(name) : undefined;
  return raw && decodePercent(raw);
}

function unknownParameters(inspector: Inspector, { url }: Routed, { parameters }: Operation): Inspection {
  const query = parameters.filter((parameter) => parameter.in === 'query');
  const keys = inspector.api.schemes.flatMap((scheme) => (scheme.kind === 'apiKey' ? scheme.parameter : []));
  const known = [...query.map(({ name }) => name), ...keys].map((name) => name.replace(/\[.*/s, ''));
  const takesAnyName = query.some(
    ({ style, schema }) => style === 'form' && typesOf(flatten(inspector.api.document, schema)).includes('object'),
  );
  const others = [...url.searchParams].filter(([name]) => !takesAnyName && !known.includes(name.replace(/\[.*/s, '')));
  // A name with no value is often a value itself, as in `?alice`.
  const names = others.map(([name, value]) => (value === '' ? '*' : inspector.censor.name(name)));
  return { faults: [], met: [], unknown: names.map((name) => `query parameter ${name}`) };
}

function inspectBody(
  inspector: Inspector,
  { request }: Routed,
  { body, pointer }: Operation,
  notes: Notes,
): Inspection[] {
  const sent = request.body();
  if (sent === 'absent') return [];
  const content =
    contentFor(body?.contents ?? [], request.mediaType) ?? (request.mediaType ? undefined : body?.contents[0]);
  if (body && !content)
    return [faulty(`${pointer}/requestBody/content`, 'the request has a media type that the spec lacks')];
  if (typeof sent !== 'object') notes.skips(`the request's body is ${sent}`);
  if (typeof sent !== 'object') return [];
  if (!content) return [{ faults: [], met: [], unknown: [`request: ${inspector.censor.shape(sent.json)}`] }];
  const place = {
    schema: content.schema,
    pointer: `${pointer}/requestBody${toPointer(['content', content.mediaType, 'schema'])}`,
  };
  return [inspectValue(inspector, place, sent.json, 'request', 'request')];
}
