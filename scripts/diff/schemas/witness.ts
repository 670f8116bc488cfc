import type { Direction, Document } from '../../model/types.js';
import { compileCheck } from '../../validators/compile-check.js';
import { type Pair, rolesOf, type Side, type Witness } from '../change.js';
import type { Formula } from '../logic/formula.js';
import type { Solver } from '../logic/solver.js';
import type { Site, Use } from './site.js';

/** How many holders are tried for one edit. */
const MAX_LIFTS = 300;

export type Harm = Witness | 'none' | 'unproven';

/**
 * Follows the values that an edit hurts outwards to a whole request or reply. On the way they may prove impossible, or
 * be taken by another alternative. A witness counts only when the validators of both versions agree with it.
 */
export function harmOf(start: Site, victims: Formula, solver: Solver, documents: Pair<Document>): Harm {
  let lifts = 0;
  const lift = (site: Site, formula: Formula, trail: Site[]): Harm => {
    const outcome = solver.find(formula);
    if (outcome === 'none') return outcome;
    if (trail.includes(site) || ++lifts > MAX_LIFTS) return 'unproven';
    const [use] = site.uses;
    if (use) return (outcome !== 'unknown' && confirmed(use, outcome.value, documents)) || 'unproven';
    for (const holder of site.holders) {
      const harm = lift(holder.site, holder.around(formula), [...trail, site]);
      if (harm !== 'none') return harm;
    }
    return 'none';
  };
  return lift(start, victims, []);
}

function confirmed(
  { endpoint, part, direction, schemas }: Use,
  value: unknown,
  documents: Pair<Document>,
): Witness | undefined {
  const { sent, taken } = rolesOf<Side>({ before: 'before', after: 'after' }, direction);
  const accepts = (side: Side, way: Direction): boolean =>
    !compileCheck({ document: documents[side] }, schemas[side].schema, way)(value);
  return endpoint !== undefined && accepts(sent, direction) && !accepts(taken, direction)
    ? { direction, endpoint, part, value }
    : undefined;
}
