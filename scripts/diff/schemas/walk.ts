import type { Direction } from '../../model/types.js';
import { type Pair, pick, type Side } from '../change.js';
import type { Formula } from '../logic/formula.js';
import type { Solver } from '../logic/solver.js';
import { compareSite } from './compare-site.js';
import type { SchemaReader } from './reader.js';
import type { Edit, Site, Use } from './site.js';

function pointersOf(formula: Formula): string[] {
  return formula.kind === 'schema' ? [formula.pointer] : formula.kind === 'all' ? formula.of.flatMap(pointersOf) : [];
}

/** Goes through both versions side by side, breadth first, visiting each pair of schemas that differ once. */
export function findEdits(
  uses: Use[],
  direction: Direction,
  readers: Pair<SchemaReader>,
  solver: Solver,
): [Site, Edit][] {
  const sites = new Map<string, Site>();
  const siteOf = (
    formulas: Pair<Formula>,
    { use, path, pointers }: Pick<Site, 'use' | 'path' | 'pointers'>,
  ): Site | undefined => {
    if (formulas.before.key === formulas.after.key) return undefined;
    const own = pick(formulas, pointersOf);
    const places = { before: own.before[0] ?? pointers.before, after: own.after[0] ?? pointers.after };
    const key = JSON.stringify([formulas.before.key, formulas.after.key, places]);
    const site = sites.get(key) ?? { formulas, use, path, pointers: places, uses: [], holders: [] };
    sites.set(key, site);
    return site;
  };

  for (const use of uses) {
    const read = (side: Side): Formula => readers[side].read(use.schemas[side].schema, use.schemas[side].pointer);
    const pointers = pick(use.schemas, ({ pointer }) => pointer);
    siteOf({ before: read('before'), after: read('after') }, { use, path: '', pointers })?.uses.push(use);
  }
  const edits: [Site, Edit][] = [];
  for (const site of sites.values()) {
    compareSite({
      site,
      direction,
      solver,
      readers,
      edit: (edit) => void edits.push([site, edit]),
      descend(step, formulas, around) {
        const pointers = pick(site.pointers, (pointer) => pointer + stepPointer(step));
        siteOf(formulas, { use: site.use, path: site.path + step, pointers })?.holders.push({ site, around });
      },
    });
  }
  return edits;
}

/** Where the schema of a part would be written, for a version that has none. */
function stepPointer(step: string): string {
  if (step === '.*') return '/additionalProperties';
  return step.startsWith('.')
    ? `/properties/${step.slice(1).replaceAll('/', '~1')}`
    : step.startsWith('[')
      ? '/items'
      : '';
}
