import type { Document } from '../../model/types.js';
import { compileCheck } from '../../validators/compile-check.js';
import { type Pair, rolesOf, SIDES, type Side, type Witness } from '../change.js';
import { all, type Formula, not } from '../logic/formula.js';
import type { Outcome } from '../logic/problem.js';
import { shapesOf } from '../logic/shapes.js';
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
  const lift = (site: Site, formula: Formula, preferred: Formula, trail: Site[]): Harm => {
    const found = solver.find(formula);
    if (found === 'none') return found;
    if (trail.includes(site) || ++lifts > MAX_LIFTS) return 'unproven';
    // A loose `oneOf` is judged as an `anyOf`, but validators take only a value that one member alone takes.
    const unions = new Set(shapesOf(rolesOf(site.formulas, site.use.direction).sent).flatMap((shape) => shape.unions));
    const strict = all([
      preferred,
      ...[...unions].flatMap(({ kind, overlap }) => (kind === 'loose' && overlap ? not(overlap) : [])),
    ]);
    const [use] = site.uses;
    if (use) {
      const confirm = (outcome: Outcome) =>
        typeof outcome === 'object' ? confirmed(use, outcome.value, documents) : undefined;
      return confirm(found) ?? confirm(solver.find(strict)) ?? 'unproven';
    }
    for (const holder of site.holders) {
      const harm = lift(holder.site, holder.around(formula), holder.around(strict), [...trail, site]);
      if (harm !== 'none') return harm;
    }
    return 'none';
  };
  return lift(start, victims, victims, []);
}

function confirmed(
  { endpoint, part, direction, schemas }: Use,
  value: unknown,
  documents: Pair<Document>,
): Witness | undefined {
  const { sent, taken } = rolesOf(SIDES, direction);
  const accepts = (side: Side): boolean =>
    !compileCheck({ document: documents[side] }, schemas[side].schema, direction)(value);
  return endpoint !== undefined && accepts(sent) && !accepts(taken) ? { direction, endpoint, part, value } : undefined;
}
