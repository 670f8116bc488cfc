/** An API's page of error codes, from `x-error-codes`. */
import type { Api } from '../model/types.js';
import { field } from './facts.js';
import { code, inert, paragraphs, plain } from './markdown.js';

interface Declared {
  code?: string;
  status?: number;
  /** Where a code stands in a reply that is otherwise a success. */
  field?: string;
  meaning: string;
  action: string;
  unconfirmed?: boolean;
}

export interface ErrorCode extends Declared {
  label: string;
  /** Of its row. */
  id: string;
}

/** In the order of the page. */
export function errorCodesOf({ document }: Api): ErrorCode[] {
  const declared = (document['x-error-codes'] ?? []) as Declared[];
  const fields = [...new Set(declared.map((each) => each.field))];
  const taken = new Set<string>();
  return fields
    .flatMap((pointer) => declared.filter((each) => each.field === pointer))
    .map((each) => {
      const label = each.code ?? `HTTP ${each.status}`;
      let id = `code-${label.replace(/[^\w.-]/g, '-')}`;
      while (taken.has(id)) id += '-';
      taken.add(id);
      return { ...each, label, id };
    });
}

export function errorsMarkdown(api: Api, codes: ErrorCode[]): string {
  const tables = [...new Set(codes.map((each) => each.field))].map((pointer) =>
    paragraphs(
      pointer === undefined ? '## Refused requests' : `## Codes in ${field(pointer)}`,
      pointer === undefined
        ? 'The client throws an `ApiError` with this `code` or `status`. A write that may have taken effect throws `OutcomeUnknownError`.'
        : 'The call itself succeeds, and its result holds the code.',
      table(codes.filter((each) => each.field === pointer)),
    ),
  );
  const note = codes.some(({ unconfirmed }) => unconfirmed) && 'A star marks what the provider has not confirmed.';
  return `${paragraphs(`# ${plain(api.title)}: error codes`, note, ...tables)}\n`;
}

function table(codes: ErrorCode[]): string {
  const cell = (markdown: string): string => markdown.replace(/\s+/g, ' ').replace(/\\*\|/g, '\\|');
  const rows = codes.map(({ code: name, status, meaning, action, unconfirmed }) => {
    const label = [name && code(name), status && `HTTP\u00a0${status}`, unconfirmed && '\\*'].filter(Boolean).join(' ');
    return `| ${[label, inert(meaning), inert(action)].map(cell).join(' | ')} |`;
  });
  return ['| Error | Meaning | What to do |', '| --- | --- | --- |', ...rows].join('\n');
}
