import { equalityKey } from '../../../templates/runtime/validation/values.js';
import { refPointer } from '../../model/schema-walk.js';
import { matchBy, type Pair, pick, type Side } from '../change.js';
import { compareDeprecation, type Deprecable, isRetired } from '../deprecation.js';
import { all, type Formula, not, only, type Source } from '../logic/formula.js';
import { holds } from '../logic/holds.js';
import type { Shape } from '../logic/shapes.js';
import { claim } from './assertions.js';
import type { Match, Visit } from './site.js';
import { capital, listed, quoted, subjectAt } from './wording.js';

/** The outermost schema of an alternative that has a keyword. */
const sourceOf = ({ sources }: Shape, keyword: string): Source | undefined =>
  sources.find(({ schema }) => schema[keyword] !== undefined);

const keywordOf = (shape: Shape, keyword: string): unknown => sourceOf(shape, keyword)?.schema[keyword];

export const annotationsOf = (shape: Shape): Deprecable => ({
  deprecated: keywordOf(shape, 'deprecated'),
  'x-sunset': keywordOf(shape, 'x-sunset'),
});

export const isShapeRetired = (shape: Shape): boolean => isRetired(annotationsOf(shape));

/** Compares what a schema promises without limiting its values. */
export function compareAnnotations(visit: Visit, match: Match): void {
  const { shapes } = match;
  const placeOf = (keyword: string) => {
    const side: Side = sourceOf(shapes.after, keyword) ? 'after' : 'before';
    return subjectAt(visit.site, side, sourceOf(shapes[side], keyword)?.pointer);
  };
  const tell = (keyword: string, rule: string, isBreak: boolean, words: (name: string) => string): void => {
    const { name, ...place } = placeOf(keyword);
    visit.edit({ rule, message: words(name), ...place, verdict: isBreak ? 'breaking' : undefined });
  };

  const deprecation = pick(shapes, annotationsOf);
  if (deprecation.before.deprecated || deprecation.after.deprecated) {
    for (const { impact, rule, message } of compareDeprecation(capital(placeOf('deprecated').name), deprecation))
      tell('deprecated', rule, impact === 'breaking', () => message);
  }

  const defaults = pick(shapes, (shape) => keywordOf(shape, 'default'));
  if (equalityKey(defaults.before) !== equalityKey(defaults.after)) {
    const { before, after } = pick(defaults, (value) => (value === undefined ? 'not set' : quoted(value)));
    // A new default only tells what was untold. Any other change alters the calls that leave the value out.
    const isBreak = visit.direction === 'request' && defaults.before !== undefined;
    tell('default', 'default-changed', isBreak, (name) => `The default of ${name} was ${before} and is ${after}.`);
  }

  const { removed, added } = openEnumChanges(visit, shapes);
  if (removed.length > 0)
    tell(
      'x-extensible-enum',
      'enum-values-removed',
      visit.direction === 'request',
      (name) => `${capital(name)} can no longer be ${listed(removed)}.`,
    );
  if (added.length > 0)
    tell('x-extensible-enum', 'enum-values-added', false, (name) => `${capital(name)} can now be ${listed(added)}.`);

  const tags = pick(shapes, (shape) => sourceOf(shape, 'discriminator')?.schema.discriminator);
  if ([shapes.before, shapes.after].some(({ unions }) => unions.some(({ kind }) => kind === 'tagged'))) return;
  const breaksSent = visit.direction === 'request';
  if (tags.before?.propertyName !== tags.after?.propertyName) {
    const { before, after } = pick(tags, (tag) => (tag ? `\`${tag.propertyName}\`` : 'not set'));
    const isBreak = (breaksSent ? tags.after : tags.before) !== undefined;
    tell(
      'discriminator',
      'discriminator-changed',
      isBreak,
      (name) => `The discriminator of ${name} was ${before} and is ${after}.`,
    );
  } else {
    const mapped = matchBy(
      pick(tags, (tag) => Object.entries(tag?.mapping ?? {})),
      ([tag]) => tag,
    );
    for (const [entries, verb, isBreak] of [
      [mapped.removed, 'lost', breaksSent],
      [mapped.added, 'gained', !breaksSent],
    ] as const) {
      if (entries.length > 0)
        tell(
          'discriminator',
          'discriminator-changed',
          isBreak,
          (name) => `The discriminator of ${name} ${verb} ${listed(entries.map(([tag]) => tag))}.`,
        );
    }
    // Validators do not go from a parent to the children that extend it, but callers do.
    for (const entries of mapped.kept) {
      const child = (side: Side): Formula =>
        visit.readers[side].read({ $ref: entries[side][1] }, refPointer(entries[side][1]));
      visit.descend('', { before: child('before'), after: child('after') }, (part) => part);
    }
  }
}

/** An `x-extensible-enum` lists the values known so far, and tells readers to expect more. */
function openEnumChanges({ site }: Visit, shapes: Pair<Shape>): { removed: unknown[]; added: unknown[] } {
  const open = pick(shapes, (shape) => keywordOf(shape, 'x-extensible-enum'));
  if (!Array.isArray(open.after)) return { removed: [], added: [] };
  const closed = only('values', shapes.before.rules).flatMap(({ values }) => [...values.values()]);
  const before = Array.isArray(open.before)
    ? open.before
    : closed.filter((value) => value !== null && holds(site.formulas.before, value));
  return matchBy({ before, after: open.after }, equalityKey);
}

/** JSON inside a string is compared as any other value, though no validator can confirm a witness for it. */
export function compareContent({ readers, descend }: Visit, { shapes, exposed }: Match): void {
  const read = (side: Side): Formula => {
    const source = sourceOf(shapes[side], 'contentSchema');
    return readers[side].read(source?.schema.contentSchema, `${source?.pointer}/contentSchema`);
  };
  descend('(content)', { before: read('before'), after: read('after') }, (part) =>
    all([exposed, not(claim(part.key))]),
  );
}
