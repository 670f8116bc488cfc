import { stringifyJson } from '../../templates/runtime/values/json.js';
import type { Annotation } from '../support/annotations.js';
import { count, oneLine } from '../support/messages.js';
import { ACCEPTED_FILE, type ApiDiff, isOpenBreak, type PlacedChange } from './report.js';

const NAMES_SHOWN = 4;
const WITNESS_LENGTH = 600;

const QUIET_STATES = {
  unchanged: 'no change',
  documentation: 'only documentation changed',
  added: 'new',
} as const;

export const FORMATS = { terminal, markdown, json };

function terminal(ref: string, diffs: ApiDiff[]): string {
  const lines = diffs.flatMap((diff) => [
    `${diff.api}: ${summary(diff)}`,
    ...diff.changes.flatMap((change) => [
      `  ${isOpenBreak(change) ? 'BREAKS' : change.accepted ? 'passed' : 'safe  '}  ${change.message}`,
      ...[...remarks(change), [reach(change), change.place].filter(Boolean).join(' at ')].map(
        (line) => `          ${line}`,
      ),
    ]),
    ...staleNotes(diff).map((note) => `  note    ${note}`),
  ]);
  return [...lines, '', verdict(ref, diffs)].map(oneLine).join('\n');
}

function markdown(ref: string, diffs: ApiDiff[]): string {
  const row = (change: PlacedChange): string => {
    const impact = isOpenBreak(change) ? '**Breaks**' : change.accepted ? 'Accepted' : 'Safe';
    return `| ${impact} | ${[change.message, ...remarks(change)].map(prose).join('<br>')} | ${prose(reach(change))} | ${code(change.place)} |`;
  };
  const sections = diffs.map((diff) => {
    const heading = `**${prose(diff.api)}**: ${prose(summary(diff))}`;
    const table = ['', '| Impact | Change | Affects | Place |', '| --- | --- | --- | --- |', ...diff.changes.map(row)];
    const notes = staleNotes(diff).map((note) => `\n${prose(note)}`);
    return [heading, ...(diff.changes.length > 0 ? table : []), ...notes].join('\n');
  });
  return ['## API changes', prose(verdict(ref, diffs)), ...sections].join('\n\n');
}

function json(ref: string, diffs: ApiDiff[]): string {
  return stringifyJson({ version: 1, ref, fails: diffs.some(({ fails }) => fails), apis: diffs }, { indent: '  ' });
}

/** The breaks that fail the run, for a pull request. What was removed has no line left to stand beside. */
export function annotationsOf(ref: string, diffs: ApiDiff[]): Annotation[] {
  return diffs.flatMap((diff): Annotation[] => [
    ...diff.changes.filter(isOpenBreak).map(
      (change): Annotation => ({
        severity: diff.fails ? 'error' : 'warning',
        title: `${diff.api}: ${change.rule}`,
        message: [change.message, ...remarks(change)].join('\n'),
        place: change.place.startsWith(`${ref}:`)
          ? change.place.slice(ref.length + 1).replace(/:\d+:\d+$/, '')
          : change.place,
      }),
    ),
    ...staleNotes(diff).map((message): Annotation => ({ severity: 'notice', message })),
  ]);
}

function remarks({ witness, unproven, accepted }: PlacedChange): string[] {
  const lines = unproven ? ['Unproven: no value was found that shows the break, nor a proof that there is none.'] : [];
  if (witness) {
    const text = stringifyJson(witness.value).replace(
      /(.)\1{39,}/gu,
      (run, first) => `${first}…(${[...run].length} times)`,
    );
    const shown = text.length > WITNESS_LENGTH ? `${text.slice(0, WITNESS_LENGTH)}…` : text;
    const outcome = witness.direction === 'request' ? 'Now refused' : 'Now possible';
    lines.push(`${outcome} as ${witness.part} of ${witness.endpoint}: \`${shown}\``);
  }
  return accepted ? [...lines, `Accepted: ${accepted}`] : lines;
}

function staleNotes({ staleAcceptances = [] }: ApiDiff): string[] {
  return staleAcceptances.map(
    ({ change, place }) => `${place} accepts a change that is no break now, and can go: ${change}`,
  );
}

function summary({ status, changes, versions: { before, after } }: ApiDiff): string {
  if (status === 'removed') return status;
  const breaks = changes.filter(({ impact }) => impact === 'breaking').length;
  const found = status === 'changed' ? `${count(changes.length, 'change')}, ${breaks} breaking` : QUIET_STATES[status];
  return before === undefined || before === after ? found : `${found} (version ${before} to ${after})`;
}

function reach({ affects }: PlacedChange): string {
  const more = affects.length - NAMES_SHOWN;
  return affects.slice(0, NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function verdict(ref: string, diffs: ApiDiff[]): string {
  const failing = diffs.filter(({ fails }) => fails).map(({ api }) => api);
  if (failing.length > 0)
    return `Callers of ${failing.join(', ')} break since ${ref}. Undo that, or give \`info.version\` a new major number. To let one change pass, list it in ${ACCEPTED_FILE}.`;
  const changes = diffs.flatMap((diff) => diff.changes);
  if (changes.some(isOpenBreak)) return `Callers break since ${ref}, and a new major version says so.`;
  return changes.some(({ accepted }) => accepted)
    ? `Each break since ${ref} has been accepted.`
    : `Nothing breaks callers since ${ref}.`;
}

/** Keeps a message's `code`, and lets nothing else in it be markup, a link or a mention. */
function prose(text: string): string {
  const plain = (part: string): string =>
    oneLine(part)
      .replace(/[\\`*_[\]<>|~&#!$]/g, '\\$&')
      .replace(/@|:(?=\/\/)|(?<=www)\./gi, '$&<!-- -->');
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? code(part) : plain(part)))
    .join('');
}

function code(text: string): string {
  return `\`${oneLine(text).replaceAll('`', "'").replace(/\\*\|/g, '\\|')}\``;
}
