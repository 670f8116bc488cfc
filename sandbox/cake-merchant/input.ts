import striptags from 'striptags';
import { parseUtc } from '../../generated/_runtime/values/money.js';
import type { BuyerFields } from '../../generated/cake-merchant/types.js';
import { badRequest } from './replies.js';

/** A later time has no four-digit year, so it cannot be written in a reply. */
const LAST_TIME = Date.UTC(10_000, 0) - 1;

/** A date alone is the start of that day in UTC. */
export function readTime(text: string, field: string): number {
  try {
    return parseUtc(text.includes(':') ? text : `${text}T00:00`).getTime();
  } catch {
    throw badRequest(`${field} must be an ISO 8601 time such as 2026-05-20T15:00:00Z`);
  }
}

/** When a link stops working, if it ever does. */
export function readLinkExpiry(body: { expires_at?: string; expires_in?: number }, now: number): number | undefined {
  const { expires_at: text, expires_in: hours } = body;
  if (text === undefined && hours === undefined) return undefined;
  const time = text === undefined ? now + Math.ceil(Number(String(hours)) * 3_600_000) : readTime(text, 'expires_at');
  if (time > now && time <= LAST_TIME) return time;
  throw badRequest(`${text === undefined ? 'expires_in' : 'expires_at'} must be in the future, before the year 10000`);
}

export function readBuyerFields(fields: BuyerFields = []): string[] {
  return [...new Set(typeof fields === 'string' ? fields.split(',') : fields)];
}

export const withoutHtml = (text: string | undefined): string | undefined => text && striptags(text);

/** A field of a body that the spec leaves open, so that no schema has checked it. */
export function readText(body: Record<string, unknown>, field: string): string {
  const value = body[field];
  if (typeof value !== 'string' || value === '') throw badRequest(`${field} must be a string that is not empty`);
  return value;
}
