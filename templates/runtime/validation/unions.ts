import { pointerKeys } from '../values/pointer.js';
import { type Faults, type Finding, findings, MAX_ISSUES, nest, note } from './faults.js';

const MAX_ALTERNATIVES = 12;

const ruleOf = ({ standsFor, keyword }: Finding): string => standsFor ?? keyword;
const isChoice = (finding: Finding): boolean => ruleOf(finding) === 'const' || ruleOf(finding) === 'enum';

/** Explains an `anyOf` or `oneOf` that no branch passed, in words that someone at a form can act on. */
export function failUnion(earlier: Faults, at: string, keyword: string, branches: Faults[]): Faults {
  const either = (alternatives: Finding[], faults = earlier): Faults => {
    const first = alternatives[0] as Finding;
    const cause = { keyword: first.at === at ? keyword : first.keyword, standsFor: ruleOf(first) };
    return note(faults, first.at, { ...cause, message: anyOf(alternatives) });
  };
  const all = branches.map(findings);
  const wrongType = (found: Finding[]) => found.find((each) => each.at === at && ruleOf(each) === 'type');
  const possible = all.filter((found) => !wrongType(found));
  if (possible.length === 0) return either(all.map(wrongType) as Finding[]);

  // A constant that is wrong for every branch is the tag that chooses among them.
  const tags = possible.length > 1 && atOnePlace(possible.map((found) => found.filter(isChoice)));
  if (tags) return either(tags);

  const least = Math.min(...possible.map(distance));
  const closest = possible.filter((found) => distance(found) === least);
  const first = closest[0] as Finding[];
  const isShared = ({ at, message }: Finding): boolean =>
    closest.every((found) => found.some((each) => each.at === at && each.message === message));
  const rests = closest.map((found) => found.filter((each) => !isShared(each)));
  const shared = first.filter(isShared).reduce((faults, each) => note(faults, each.at, each), earlier);
  const alternatives = atOnePlace(rests);
  if (alternatives) return either(alternatives, shared);
  if (rests.every((rest) => rest.length > 0 && rest.every((each) => each.keyword === 'required'))) {
    const names = rests.map((rest) => rest.map((each) => pointerKeys(each.at.slice(at.length)).join('.')));
    return note(shared, at, { keyword, message: `must have ${list(names.map((each) => each.join(' and ')))}` });
  }
  return nest(earlier, '', branches[all.indexOf(first)] as Exclude<Faults, 0>);
}

/** How unlikely it is that the value was meant for a branch. A wrong constant is most often the tag of another. */
function distance(found: Finding[]): number {
  return found.reduce((total, finding) => total + (isChoice(finding) ? MAX_ISSUES : 1), 0);
}

/** One finding of each branch, if there is a place where they all found something. */
function atOnePlace(branches: Finding[][]): Finding[] | undefined {
  for (const { at } of branches[0] ?? []) {
    const found = branches.map((branch) => branch.find((each) => each.at === at));
    if (!found.includes(undefined)) return found as Finding[];
  }
  return undefined;
}

/** "must be a string" and "must be null" give "must be a string or null". */
function anyOf(alternatives: Finding[]): string {
  const messages = alternatives.map(({ message }) => message);
  const start = ['must be ', 'must ', ''].find((words) => messages.every((each) => each.startsWith(words))) as string;
  return start + list(messages.map((message) => message.slice(start.length)));
}

function list(phrases: string[]): string {
  const distinct = [...new Set(phrases)];
  const hidden = distinct.splice(MAX_ALTERNATIVES).length;
  if (hidden > 0) distinct.push(`${hidden} more`);
  const last = distinct.pop() as string;
  return distinct.length > 0 ? `${distinct.join(', ')} or ${last}` : last;
}
