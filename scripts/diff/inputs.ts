import { toPointer } from '../../templates/runtime/values/pointer.js';
import { schemaAt } from '../model/schema-walk.js';
import type { Content, Document, Operation, Parameter, Webhook } from '../model/types.js';
import { inNew, inOld, matchBy, type Pair, pick, type Report } from './change.js';
import { differences } from './declarations.js';

/** Judges an operation's parameters and body as a caller of the generated client meets them. Schemas are Redocly's. */
export function compareInputs(operations: Pair<Operation>, report: Report): void {
  const { removed, added, kept } = matchBy(
    pick(operations, ({ parameters }) => parameters),
    (parameter) => `${parameter.in} ${parameter.name}`,
  );
  for (const parameter of removed)
    report('breaking', 'parameter-removed', `The ${title(parameter)} was removed.`, inOld(parameter.pointer));
  for (const parameter of added) {
    const message = `The ${parameter.required ? 'required' : 'optional'} ${title(parameter)} was added.`;
    report(parameter.required ? 'breaking' : 'compatible', 'parameter-added', message, inNew(parameter.pointer));
  }
  for (const parameters of kept) compareParameter(parameters, report);

  const { before, after } = operations;
  if (!before.body && after.body?.required)
    report('breaking', 'request-body-added', 'A required body was added.', inNew(`${after.pointer}/requestBody`));
}

/** How the fields of a form are written, for those that callers could already send. */
export function compareForms(operations: Pair<Operation>, oldDocument: Document, report: Report): void {
  const contents = pick(operations, ({ body }) => body?.contents ?? []);
  for (const pair of matchBy(contents, ({ mediaType }) => mediaType).kept) {
    const isOld = ([field]: [string, unknown]): boolean =>
      schemaAt(oldDocument, pair.before.schema, toPointer([field])) !== undefined;
    const wire = pick(pair, ({ encoding }: Content) => Object.fromEntries(Object.entries(encoding).filter(isOld)));
    const found = differences(wire.before, wire.after);
    const message = `The form is written another way: ${found.join('; ')}.`;
    if (found.length > 0) report('breaking', 'form-serialization-changed', message, inNew(pair.after.pointer));
  }
}

/** A receiver reads a webhook's request, so it breaks when the request promises less. */
export function compareDeliveries({ before, after }: Pair<Webhook>, report: Report): void {
  if (before.method !== after.method) {
    const message = `It was sent with \`${before.method}\` and is sent with \`${after.method}\`.`;
    report('breaking', 'route-changed', message, inNew(after.pointer));
  }
  const promised = pick({ before, after }, ({ parameters }) => parameters.filter(({ required }) => required));
  for (const lost of matchBy(promised, title).removed)
    report('breaking', 'parameter-removed', `The ${title(lost)} is no longer always sent.`, inOld(lost.pointer));
}

function compareParameter(parameters: Pair<Parameter>, report: Report): void {
  const { before, after } = parameters;
  if (before.required !== after.required) {
    const now = after.required ? 'required' : 'optional';
    const message = `The ${title(after)} became ${now}.`;
    report(after.required ? 'breaking' : 'compatible', `parameter-became-${now}`, message, inNew(after.pointer));
  }
  const wire = pick(parameters, ({ style, explode, allowReserved, json }) => ({ style, explode, allowReserved, json }));
  const found = differences(wire.before, wire.after);
  if (found.length > 0) {
    const message = `The ${title(after)} is written another way: ${found.join('; ')}.`;
    report('breaking', 'parameter-serialization-changed', message, inNew(after.pointer));
  }
}

function title(parameter: Parameter): string {
  return `${parameter.in} parameter \`${parameter.name}\``;
}
