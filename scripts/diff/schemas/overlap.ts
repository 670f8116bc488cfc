import { all, any, type Formula, not } from '../logic/formula.js';
import { declaredNames, mentionedNames, type Shape, unsentFields } from '../logic/shapes.js';
import { isLoose } from './alternatives.js';
import type { Visit } from './site.js';
import { subjectAt } from './wording.js';

const overlapsOf = ({ unions }: Shape): Formula[] => unions.flatMap(({ overlap }) => overlap ?? []);

/** A `oneOf` also refuses a value that several of its members take. */
export function compareOverlap({ site, direction, solver, edit }: Visit, sent: Shape[], taken: Shape[]): void {
  const isAvoided = ({ key }: Formula): boolean =>
    sent.every((shape) => overlapsOf(shape).some((own) => own.key === key));
  const overlaps = [...new Set(taken.flatMap(overlapsOf))].filter((overlap) => !isAvoided(overlap));
  if (overlaps.length === 0 || (direction === 'request' ? sent : taken).some(isLoose)) return;

  const options = sent.map((shape) => {
    // A value of one member has no field of another, unless it is an `anyOf`, whose members are meant to be combined.
    const mayCombine = shape.unions.every(({ kind }) => kind === 'anyOf');
    const names = taken.flatMap(mayCombine ? declaredNames : mentionedNames);
    return all([...shape.rules, ...unsentFields(shape, names, (mayCombine ? sent : [shape]).flatMap(mentionedNames))]);
  });
  // A `oneOf` inside one alternative refuses nothing that another alternative takes.
  const refusals = taken.map((shape) => any([not(all(shape.rules)), ...overlapsOf(shape)]));
  const victims = all([any(options), any(overlaps), ...refusals]);
  if (solver.find(victims) === 'none') return;
  const { name, ...place } = subjectAt(site, 'after');
  const what = direction === 'request' ? 'now matches' : 'is now allowed though it matched';
  const message = `A value of ${name} ${what} several members of its \`oneOf\`.`;
  edit({ rule: 'schema-combinator-changed', message, ...place, victims });
}
