import type { Paging } from '../../templates/runtime/conventions.js';
import { itemsOf, succeeded } from '../http/read-reply.js';
import { ignoreVerdict, Mismatch, Skip } from '../run/verdicts.js';
import { checkConstraints } from './constraints.js';
import { checkFilters } from './filters.js';
import {
  expectEnds,
  expectFullPages,
  expectInOrder,
  expectLimitObeyed,
  expectOnceEach,
  expectSameItems,
  expectTotal,
} from './page-rules.js';
import { once, type Probe } from './probe.js';
import { describeRefusal } from './refusals.js';
import { bodyMatchesSchema, breaks } from './reply-rules.js';
import { checkSorting } from './sorting.js';
import { intoList, makerFor, stock } from './stock.js';
import { readPage, type Walk, walk, walkWidely } from './walk.js';

const MOST_SMALL_PAGES = 25;

export function pagingParameters(paging: Paging | undefined): unknown[] {
  const { limitParam, cursorParam, backParam, offsetParam, pageParam } = (paging ?? {}) as Record<string, unknown>;
  return [limitParam, cursorParam, backParam, offsetParam, pageParam];
}

export async function checkPagination(probe: Probe): Promise<void> {
  const { operation } = probe;
  const { paging } = operation;
  if (!paging) return;
  const check = (name: string, run: () => unknown, fact = ''): Promise<unknown> =>
    probe.check('pagination', name, run, `${operation.pointer}/x-pagination${fact}`);
  const limit = paging.limitParam ? '/limitParam' : '/cap';

  const walking = once(() => walkAtSeveralSizes(probe));
  await check('serves every page that it points to', walking);
  const walks = await walking().catch(ignoreVerdict);
  if (walks) {
    if (paging.style !== 'capped') await check('comes to an end', () => expectEnds(paging, walks));
    await check('gives each item once', () => expectOnceEach(paging, walks));
    if (paging.order)
      await check(`keeps its order by ${paging.order.by}`, () => expectInOrder(paging, walks), '/order');
    await check('gives no more than the limit', () => expectLimitObeyed(paging, walks), limit);
    if (paging.limitParam) {
      await check('fills a page while items remain', () => expectFullPages(paging, walks), limit);
      await check('gives the same items at every page size', () => expectSameItems(paging, walks));
    }
    await check('gives the right total', () => {
      if (!walks.map((each) => expectTotal(probe.api, each)).includes(true))
        throw new Skip('no whole list came with a total');
    });
    await checkFilters(probe, paging, walks[0] as Walk);
    await checkSorting(probe, walks[0] as Walk);
  }
  if (paging.style === 'cursor') {
    const { cursorParam } = paging;
    if (cursorParam) await check('refuses a bad cursor', () => expectBadCursorRefused(probe, cursorParam));
    await check('keeps its place while records arrive', () => expectStableCursor(probe, paging));
  }
  if (paging.style === 'offset') {
    await check('gives nothing past the end', () => expectEmptyPastEnd(probe, paging.offsetParam, walks?.[0]));
  }
  await checkConstraints(
    probe,
    'pagination',
    ({ location, keys }) => location === 'query' && pagingParameters(paging).includes(keys[0]),
  );
}

/** The first walk, at the largest size, is what the others are compared with. */
async function walkAtSeveralSizes(probe: Probe): Promise<Walk[]> {
  const { session } = probe;
  const baseline = probe.requireBaseline();
  if (!itemsOf(baseline) && breaks(bodyMatchesSchema, probe.api, baseline))
    throw new Skip('its reply holds no list, and does not match its schema');
  const first = baseline.draft;
  await stock(probe, baseline).catch(ignoreVerdict);
  const reference = await walkWidely(session, first);
  const largest = reference.size;
  if (largest === undefined) return [reference];

  const total = reference.ids.length;
  const drawn = session.random.integer(3, Math.max(3, Math.ceil(total / 3)));
  // Faults hide where a list ends exactly with a page, and where one item is left over.
  const sizes = new Set([1, 2, drawn, total - 1, total].filter((size) => size >= 1 && size < largest));
  const walks = [reference];
  for (const size of [...sizes, undefined]) walks.push(await walk(session, first, size, MOST_SMALL_PAGES));

  const again = await walkWidely(session, first);
  const known = new Set(reference.ids);
  const hasGrown =
    again.ids.some((id) => !known.has(id)) && reference.ids.slice(0, total / 2).every((id) => again.ids.includes(id));
  if (hasGrown && !session.target.renew) throw new Skip('records arrived while the list was being walked');
  return [...walks, again];
}

async function expectBadCursorRefused(probe: Probe, cursorParam: string): Promise<void> {
  probe.requireBaseline();
  const { status } = probe.api.errorShape.refusals.invalidRequest;
  const { parameters, responses, description } = probe.operation;
  const refusals = responses.filter((each) => /^4(?:00|22)$/.test(each.status)).map((each) => each.description);
  const isStated =
    /cursor|token/i.test(String(refusals)) ||
    /invalid|unknown|malformed|400|refus|reject|must/i.test(
      parameters.find(({ name }) => name === cursorParam)?.description ?? '',
    ) ||
    /(?:invalid|unknown|malformed|bad) cursor/i.test(description ?? '');
  const guess = isStated ? undefined : 'the spec does not say what a bad cursor gets';
  // The second is what an opaque cursor looks like, with nonsense inside.
  for (const cursor of ['not-a-cursor', Buffer.from('{"not":"a cursor"}').toString('base64url')]) {
    const exchange = await probe.send((draft) => ({ ...draft, query: { ...draft.query, [cursorParam]: cursor } }));
    if (succeeded(exchange) || ![status, 400, 404, 422].includes(exchange.status)) {
      throw new Mismatch(describeRefusal(probe.api, 'invalidRequest'), exchange).given({ guess });
    }
  }
}

async function expectEmptyPastEnd(probe: Probe, offsetParam: string, reference: Walk | undefined): Promise<void> {
  if (reference?.end !== 'reached') throw new Skip('the end of the list was not reached');
  const page = await readPage(probe.session, probe.requireBaseline().draft, undefined, {
    [offsetParam]: reference.ids.length + 50,
  });
  if (page.items.length > 0 || page.next) throw new Mismatch('an empty last page', page.exchange);
}

/** A cursor that is only an offset in disguise repeats an item once a newer record pushes the list along. */
async function expectStableCursor(probe: Probe, paging: Paging): Promise<void> {
  const { api, operation, session, context } = probe;
  const maker = makerFor(api, operation);
  if (!maker) throw new Skip('no operation adds to the list');
  const forbidden = session.forbids(maker);
  if (forbidden) throw new Skip(`it needs ${maker.name}, but ${forbidden}`);
  const { draft } = probe.requireBaseline();
  const first = await readPage(session, draft, paging.limitParam ? 2 : undefined);
  if (!first.next) throw new Skip('the list has only one page');
  if (!succeeded(await context.inputs.send(maker, intoList(api, maker, draft))))
    throw new Skip(`${maker.name} made no record`);
  const second = await readPage(session, draft, paging.limitParam ? 2 : undefined, first.next);
  const repeated = second.ids.find((id) => first.ids.includes(id));
  if (repeated)
    throw new Mismatch('a second page that goes on where the first ended', second.exchange, `${repeated} again`).given({
      guess: /stable/i.test(operation.description ?? '')
        ? undefined
        : 'the spec does not say that a cursor keeps its place',
    });
}
