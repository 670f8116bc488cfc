import { count, oneLine } from '../support/messages.js';
import type { ApiDiff, PlacedChange } from './index.js';

const NAMES_SHOWN = 4;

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
      `  ${change.impact === 'breaking' ? 'BREAKS' : 'safe  '}  ${change.message}`,
      `          ${[reach(change), change.place].filter(Boolean).join(' at ')}`,
    ]),
  ]);
  return [...lines, '', verdict(ref, diffs)].map(oneLine).join('\n');
}

function markdown(ref: string, diffs: ApiDiff[]): string {
  const row = (change: PlacedChange): string => {
    const impact = change.impact === 'breaking' ? '**Breaks**' : 'Safe';
    return `| ${impact} | ${prose(change.message)} | ${prose(reach(change))} | ${code(change.place)} |`;
  };
  const sections = diffs.map((diff) => {
    const heading = `**${prose(diff.api)}**: ${prose(summary(diff))}`;
    const table = ['', '| Impact | Change | Affects | Place |', '| --- | --- | --- | --- |', ...diff.changes.map(row)];
    return [heading, ...(diff.changes.length > 0 ? table : [])].join('\n');
  });
  return ['## API changes', prose(verdict(ref, diffs)), ...sections].join('\n\n');
}

function json(ref: string, diffs: ApiDiff[]): string {
  return JSON.stringify({ version: 1, ref, fails: diffs.some(({ fails }) => fails), apis: diffs }, null, 2);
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
    return `Callers of ${failing.join(', ')} break since ${ref}. Undo that, or give \`info.version\` a new major number.`;
  return diffs.some(({ changes }) => changes[0]?.impact === 'breaking')
    ? `Callers break since ${ref}, and a new major version says so.`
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
