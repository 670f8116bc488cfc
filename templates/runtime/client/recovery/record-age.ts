import { parseUtc } from '../../values/money.js';
import { valueAt } from '../../values/pointer.js';
import type { Completed } from '../contracts/call.js';
import { httpTime } from '../support/headers.js';

const SECOND = 1000;

/** A time that was cut to some unit: the true one is at `start` or later, and before `end`. */
interface Span {
  start: number;
  end: number;
}

/** When a write was under way. */
export interface Flight {
  /** By the caller's clock. */
  wallTime: number;
  /** By `performance.now()`. */
  sentAt: number;
  endedAt: number;
}

function spanOf(value: unknown): Span | undefined {
  // Unix seconds pass this figure in the year 5138, and milliseconds passed it in 1973.
  const unit = typeof value === 'number' ? (value < 1e11 ? SECOND : 1) : /\.\d/.test(String(value)) ? 1 : SECOND;
  try {
    const start = typeof value === 'number' ? value * unit : parseUtc(String(value)).getTime();
    return { start, end: start + unit };
  } catch {
    return undefined;
  }
}

/** The server's clock when it answered: from the envelope, which is finer, or else the `Date` header. */
function serverTime({ call, body, reply }: Completed): Span | undefined {
  const pointer = call.operation.envelope?.now;
  const date = httpTime(reply.headers.get('date'));
  const stamp = (pointer && spanOf(valueAt(body, pointer))) || (date ? { start: date, end: date + SECOND } : undefined);
  const cachedFor = Number(reply.headers.get('age')) * SECOND || 0;
  return stamp && { start: stamp.start + cachedFor, end: stamp.end + cachedFor };
}

/**
 * Whether a record was made after the write was sent, judged by the clock of the server that lists it.
 * Servers give times to the second, so that is the margin: a record made a second or more before never passes.
 */
export function isMadeDuring(createdAt: unknown, flight: Flight, listing: Completed): boolean {
  const created = spanOf(createdAt);
  if (!created) return false;
  const { wallTime, sentAt, endedAt } = flight;
  const stamp = serverTime(listing);
  // With no word from the server's clock, only a record from the very moments of the attempt will do.
  if (!stamp) return created.end > wallTime && created.start <= wallTime + endedAt - sentAt + 1;

  // The stamp was made between the look-up's sending and its reading, which bounds the write's sending on that clock.
  const earliest = stamp.start - (listing.reply.readAt - sentAt);
  const latest = stamp.end - (listing.reply.sentAt - sentAt);
  const clocksAgree = wallTime >= earliest && wallTime <= latest;
  return (
    created.start >= latest - SECOND && created.end > (clocksAgree ? wallTime : earliest) && created.start < stamp.end
  );
}
