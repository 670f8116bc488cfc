import type { Paging } from '../../../templates/runtime/conventions.js';
import { nextQuery } from '../../../templates/runtime/values/next-page.js';
import { valueAt } from '../../../templates/runtime/values/pointer.js';
import type { Draft } from '../../http/draft.js';
import { type Exchange, itemsOf } from '../../http/read-reply.js';
import { type Choice, choicesOf, FIRST_PAGE, LAST_PAGE, positionParameter } from '../../mock/choices.js';
import { Mismatch, Skip } from '../../run/verdicts.js';
import type { Caller } from './caller.js';
import { describeError, expectAccepted, expectSame, expectServed } from './expectations.js';

/** The client's `for await` must go from the first page's example to the last's, and stop there. */
export async function expectPagesFollowed(caller: Caller, draft: Draft, paging: Paging): Promise<void> {
  const choices = pagesOf(draft, paging);
  const outcome = await caller.call(draft, choices, { read: collect });
  expectAccepted(outcome);
  const pages = outcome.exchanges.map((exchange, index) => expectServed(exchange, choices[index] as Choice));
  const [first, second] = pages as [Exchange, Exchange?];
  if (outcome.error)
    throw new Mismatch('a walk that ends at the last page', second ?? first, describeError(outcome.error));

  const parameter = positionParameter(paging);
  if (parameter !== undefined) {
    const expected = `a second request with ${parameter}=${nextPosition(paging, first)}`;
    if (!second) throw new Mismatch(expected, first, 'the client stopped after the first page');
    const asked = new URL(second.request.url).searchParams.get(parameter);
    if (asked !== nextPosition(paging, first)) throw new Mismatch(expected, second, `${parameter}=${asked ?? ''}`);
  }
  const items = pages.flatMap((page) => itemsOf(page) ?? []);
  expectSame(second ?? first, 'the items of each page, in order', items, outcome.value);
}

function pagesOf({ operation }: Draft, paging: Paging): Choice[] {
  const examples = choicesOf(operation).filter(({ response, example }) => response.success && example !== undefined);
  if (paging.style === 'capped') {
    if (examples.length === 0) throw new Skip('the spec has no example of the list');
    return examples.slice(0, 1);
  }
  const pages = [FIRST_PAGE, LAST_PAGE].flatMap((name) => examples.find(({ example }) => example === name) ?? []);
  if (pages.length < 2) throw new Skip(`the spec has no examples named ${FIRST_PAGE} and ${LAST_PAGE}`);
  const saysWhenItEnds = paging.style === 'cursor' || paging.hasMore || (paging.style === 'page' && paging.pageCount);
  const last = valueAt(pages[1]?.content?.examples[LAST_PAGE], paging.items);
  if (!saysWhenItEnds && Array.isArray(last) && last.length > 0)
    throw new Skip(`only an empty page ends this list, and ${LAST_PAGE} is not empty`);
  return pages;
}

function nextPosition(paging: Paging, first: Exchange): string {
  if (paging.style !== 'cursor') return paging.style === 'offset' ? String(itemsOf(first)?.length) : '2';
  const query = nextQuery(paging, { body: first.json, items: itemsOf(first) ?? [], headers: first.headers });
  return String(query?.[paging.cursorParam ?? '']);
}

async function collect(list: unknown): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of list as AsyncIterable<unknown>) items.push(item);
  return items;
}
