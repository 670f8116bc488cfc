import type { Lookup, Pointer } from '../../conventions.js';
import { type ExactNumber, isExactNumber, sameNumber } from '../../values/decimal.js';
import { parseJson } from '../../values/json.js';
import { own, setValueAt, valueAt } from '../../values/pointer.js';
import type { Call, Completed, Intent, Watch } from '../contracts/call.js';
import { ApiError } from '../contracts/errors.js';
import type { Success } from '../contracts/stages.js';
import { send } from '../dispatch.js';
import { type LoadedPage, loadPage } from '../paging/paging.js';
import { now, setting } from '../support/settings.js';
import { valueText } from '../support/value-text.js';
import { pause, retryDelay } from '../support/waiting.js';
import { type Flight, isMadeDuring } from './record-age.js';
import { referenceIn } from './reference.js';
import { remember, type Write } from './write-log.js';

const MAX_PAGES = 20;

interface Listed {
  record: unknown;
  listing: Completed;
}

export function watchWrite(call: Call): Watch | undefined {
  const { lookup } = call.operation;
  if (!lookup) return undefined;
  const body = sentBody(call);
  const reference = referenceIn(body, lookup);
  const finder = own(call.context.api.operations, lookup.operation);
  if (!finder || reference === undefined) return undefined;

  const write: Write = { fields: fieldsOf(lookup, body), key: call.options.idempotencyKey };
  const { others, forget } = remember(call, reference, write);
  const idOf = (record: unknown): string | undefined => {
    const id = valueAt(record, finder.paging?.id ?? '/id');
    return id == null ? undefined : valueText(id);
  };
  const flight: Flight = { wallTime: 0, sentAt: 0, endedAt: 0 };
  const { signal, baseUrl, timeoutMs, sign } = call.options;
  const search: Intent = {
    context: call.context,
    name: lookup.operation,
    operation: finder,
    input: lookup.parameter ? { [lookup.parameter.in]: { [lookup.parameter.name]: reference } } : {},
    options: { signal, baseUrl, timeoutMs, sign, headers: call.options.headers, maxRetries: 0 },
    pinned: call.credentials,
  };
  const mayBeOurs = ({ record, listing }: Listed): boolean =>
    holds(record, write) &&
    isMadeDuring(valueAt(record, lookup.createdAt), flight, listing) &&
    // Another write of this process owns the record, or has no outcome yet and could.
    !others().some((other) => (other.id && idOf(record) ? other.id === idOf(record) : holds(record, other)));

  return {
    reference,
    sending: (agoMs = 0) => Object.assign(flight, { wallTime: now(call) - agoMs, sentAt: performance.now() - agoMs }),
    async recover() {
      flight.endedAt = performance.now();
      return setting(call, 'lookup') === false ? undefined : findRecord(call, search, mayBeOurs).catch(() => undefined);
    },
    explain(error) {
      if (!(error instanceof ApiError && error.code && error.code === lookup.duplicateCode)) return undefined;
      const note = 'This call had no effect, but an earlier one with the same reference may have.';
      return new ApiError(`${error.message}. ${note} ${call.operation.advice ?? ''}`.trim(), { ...error });
    },
    end(success, inDoubt) {
      if (success) write.id = idOf(success.data);
      else if (!inDoubt) forget();
    },
  };
}

/** The body as it goes out, which later changes to the caller's object cannot touch. */
function sentBody({ body, input, headers }: Call): unknown {
  try {
    if (/json/i.test(headers['content-type'] ?? '')) {
      return parseJson(typeof body === 'string' ? body : new TextDecoder().decode(body));
    }
  } catch {}
  return input.body;
}

/** A field that the request leaves out takes the provider's default, so any value matches it. */
function fieldsOf({ match, reference }: Lookup, body: unknown): Write['fields'] {
  return Object.entries(match)
    .map(([from, pointer]: [Pointer, Pointer]) => ({ pointer, value: valueAt(body, from), isText: from === reference }))
    .filter(({ value }) => value != null);
}

function holds(record: unknown, { fields }: Write): boolean {
  const isNumeric = (value: unknown): value is ExactNumber | string =>
    typeof value === 'string' || isExactNumber(value);
  return fields.every(({ pointer, value, isText }) => {
    const held = valueAt(record, pointer);
    if (held == null) return false;
    return (
      valueText(held) === valueText(value) ||
      (!isText && isNumeric(held) && isNumeric(value) && sameNumber(held, value))
    );
  });
}

/** Asks more than once, because the provider may still be at work on the write. */
async function findRecord(
  call: Call,
  search: Intent,
  mayBeOurs: (listed: Listed) => boolean,
): Promise<Success | undefined> {
  for (let tries = 0; ; tries++) {
    let fault: unknown;
    try {
      const [found, another] = (await listRecords(search)).filter(mayBeOurs);
      if (another) return undefined;
      if (found) return asReplyOf(call, found);
    } catch (error) {
      fault = error;
    }
    const delayMs = retryDelay(call, tries, fault);
    if (delayMs === undefined) return undefined;
    await pause(call, delayMs);
  }
}

async function listRecords(search: Intent): Promise<Listed[]> {
  const { paging } = search.operation;
  if (!paging) {
    const listing = await send(search);
    return [listing.data].flat().map((record) => ({ record, listing }));
  }
  const listed: Listed[] = [];
  let loaded: LoadedPage | undefined = await loadPage(search, paging);
  for (let count = 1; loaded; count++) {
    const { page, completed: listing, loadNext }: LoadedPage = loaded;
    for (const record of page.items) listed.push({ record, listing });
    // A list that has the newest first has a new write on its first page.
    loaded = count < MAX_PAGES && paging.order?.direction !== 'desc' ? await loadNext?.() : undefined;
  }
  return listed;
}

/** The record in the write's own envelope, as far as that can be known. */
function asReplyOf({ operation }: Call, { record, listing }: Listed): Success {
  const { data = '', success = {} } = operation.envelope ?? {};
  let body = setValueAt({}, data, record);
  if (data) for (const [pointer, [value]] of Object.entries(success)) body = setValueAt(body, pointer, value);
  return { reply: listing.reply, body, data: record, recovered: true };
}
