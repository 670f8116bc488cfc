import type { Endpoint, Response } from '../model/types.js';
import { inNew, inOld, matchBy, type Pair, pick, type Side } from './change.js';
import { compareContents } from './contents.js';
import type { Exchange } from './exchange.js';

/** The response that describes a status or range: its own, its range's, or the default. */
function responseFor({ status, success }: Response, responses: Response[]): Response | undefined {
  const fitting = [status, `${status[0]}XX`, 'default'].flatMap((key) =>
    responses.filter((each) => each.status === key),
  );
  return fitting.find((each) => each.status === status || each.success === success);
}

export function compareReplies(endpoints: Pair<Endpoint>, exchange: Exchange): void {
  const responses = pick(endpoints, (endpoint) => endpoint.responses);
  const { removed, added, kept } = matchBy(responses, ({ status }) => status);
  for (const pair of kept) compareReply(pair, exchange);
  const isRead = exchange.direction === 'response';

  for (const before of removed) {
    const after = responseFor(before, responses.after);
    const isNarrowed = isRead && added.some((each) => responseFor(each, responses.before) === before);
    // Callers wait for a success. An error that no longer comes harms nobody.
    const breaks = before.success && !after && !isNarrowed;
    exchange.report(
      breaks ? 'breaking' : 'compatible',
      'response-removed',
      `Response \`${before.status}\` was removed.`,
      inOld(before.pointer),
    );
    if (after) compareReply({ before, after }, exchange);
  }
  for (const after of added) {
    exchange.report('compatible', 'added', `Response \`${after.status}\` was added.`, inNew(after.pointer));
    const before = responseFor(after, responses.before);
    if (before && isRead && (after.contents.length > 0 || after.success)) compareReply({ before, after }, exchange);
    // A client hands back the body of any success as its result.
    const [first, ...others] = kept.map((pair) => pair.before).filter(({ success }) => success);
    if (!before && isRead && after.success && first && others.length === 0 && after.contents.length > 0)
      compareContents(`the ${after.status} response`, { before: first.contents, after: after.contents }, exchange);
  }
}

function compareReply(responses: Pair<Response>, exchange: Exchange): void {
  const { before, after } = responses;
  const part = `the ${(/^\d+$/.test(after.status) ? after : before).status} response`;
  compareContents(
    part,
    pick(responses, ({ contents }) => contents),
    exchange,
  );

  const headersOf = (side: Side) =>
    responses[side].headers.map((header) => ({
      ...header,
      node: exchange.node(side, responses[side].pointer).get('headers').get(header.name).resolved(),
    }));
  const { removed, added, kept } = matchBy({ before: headersOf('before'), after: headersOf('after') }, ({ name }) =>
    name.toLowerCase(),
  );
  const title = ({ name }: { name: string }): string => `header \`${name}\` of ${part}`;
  for (const header of removed)
    exchange.removed(`The ${title(header)}`, 'response-header-removed', header.node.pointer);
  for (const header of added) {
    const impact = header.required && exchange.direction === 'request' ? 'breaking' : 'compatible';
    exchange.report(impact, 'added', `The ${title(header)} was added.`, inNew(header.node.pointer));
  }
  for (const headers of kept) {
    const subject = `The ${title(headers.after)}`;
    exchange.required(
      subject,
      'response-header',
      pick(headers, ({ required }) => required),
      inNew(headers.after.node.pointer),
    );
    exchange.deprecation(
      subject,
      pick(headers, ({ node }) => node.pointer),
    );
    exchange.compare(
      `the ${title(headers.after)}`,
      pick(headers, ({ node }) => exchange.schemaOf(node)),
    );
  }
}
