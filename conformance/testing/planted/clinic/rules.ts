import { refuse } from '../http.js';

export const text = (min, max) => (v) => typeof v === 'string' && [...v].length >= min && [...v].length <= max;
export const integer = (min, max) => (v) => Number.isInteger(v) && v >= min && v <= max;
export const oneOf =
  (...values) =>
  (v) =>
    values.includes(v);
export const matches = (pattern) => (v) => typeof v === 'string' && pattern.test(v);
export const orNull = (rule) => (v) => v === null || rule(v);
export const dateShape = matches(/^\d{4}-\d\d-\d\d$/);

export function date(v) {
  if (!dateShape(v)) return false;
  const parsed = new Date(`${v}T00:00:00Z`);
  return !Number.isNaN(parsed.getTime()) && parsed.toISOString().startsWith(v);
}

export function dateTime(v) {
  const m = typeof v === 'string' && /^(.{10})T(\d\d):(\d\d):(\d\d)(?:\.\d+)?(?:Z|([+-])(\d\d):(\d\d))$/i.exec(v);
  if (!m || !date(m[1])) return false;
  const [hour, minute, second, zoneHour, zoneMinute] = [2, 3, 4, 6, 7].map((i) => Number(m[i] ?? 0));
  if (hour > 23 || minute > 59 || second > 60 || zoneHour > 23 || zoneMinute > 59) return false;
  // RFC 3339 allows a leap second only in the last minute of a UTC day.
  const zone = (m[5] === '-' ? -1 : 1) * (zoneHour * 60 + zoneMinute);
  return second < 60 || (hour * 60 + minute - zone + 1440) % 1440 === 1439;
}

export function pick(body, rules, required) {
  if (body === null || typeof body !== 'object' || Array.isArray(body)) refuse(422, 'Send a JSON object.');
  for (const key of required) if (!Object.hasOwn(body, key)) refuse(422, `${key} is required.`);
  const keys = Object.keys(rules).filter((key) => Object.hasOwn(body, key));
  for (const key of keys) if (!rules[key](body[key])) refuse(422, `${key} is invalid.`);
  return Object.fromEntries(keys.map((key) => [key, body[key]]));
}

export function param(query, name, rule, convert = (raw) => raw) {
  const values = query.getAll(name).map(convert);
  if (values.length > 1 || !values.every(rule)) refuse(400, `${name} is invalid.`);
  return values[0];
}

export const digits = (raw) => (/^-?\d+$/.test(raw) ? Number(raw) : NaN);
