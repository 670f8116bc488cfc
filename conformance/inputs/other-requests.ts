import type { Api } from '../../scripts/model/types.js';
import { isExactNumber } from '../../templates/runtime/values/decimal.js';
import { setValueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import { Skip } from '../run/verdicts.js';
import { sum } from './edges.js';
import { copyOf, scalarsOf } from './sample.js';
import { issuesIn } from './schema-issues.js';

const MOST_FIELDS = 12;

/** Valid requests that each differ from a draft in one field, since a server may compare only some of them. */
export function otherRequests(api: Api, draft: Draft): Draft[] {
  const schema = draft.operation.body?.contents[0]?.schema ?? false;
  const validWith = (pointer: string, values: unknown[]): Draft[] =>
    values
      .map((value) => ({ ...draft, body: setValueAt(copyOf(draft.body), pointer, value) }))
      .filter(({ body }) => issuesIn(api, schema, 'request', body).length === 0)
      .slice(0, 1);
  const others = scalarsOf(draft.body).flatMap(([pointer, value]) => validWith(pointer, neighboursOf(value)));
  if (others.length === 0) others.push(...validWith('/note', ['another body']));
  if (others.length === 0) throw new Skip('no other valid body could be built');
  return others.slice(0, MOST_FIELDS);
}

function neighboursOf(value: unknown): unknown[] {
  if (isExactNumber(value)) return [sum(value, 1), sum(value, -1)];
  if (typeof value === 'boolean') return [!value];
  return typeof value === 'string' ? [`${value}2`, `a${value}`] : [];
}
