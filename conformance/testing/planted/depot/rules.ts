import { refuse } from '../http.js';

// JSON Schema counts code points, not UTF-16 units.
export const sized = (min, max) => (v) => typeof v === 'string' && whole(min, max)([...v].length);
export const whole = (min, max) => (v) => Number.isInteger(v) && v >= min && v <= max;
export const among =
  (...values) =>
  (v) =>
    values.includes(v);
export const flag = among(true, false);

export function check(body, rules, ...required) {
  if (body === null || typeof body !== 'object' || Array.isArray(body)) refuse(422, 'Expected an object.');
  for (const key of required) if (!Object.hasOwn(body, key)) refuse(422, `Missing field: ${key}.`);
  for (const [key, value] of Object.entries(body)) {
    if (!Object.hasOwn(rules, key)) refuse(422, 'The body has an unknown field.');
    if (!rules[key](value)) refuse(422, `Invalid field: ${key}.`);
  }
  return body;
}

export function option(query, name, rule) {
  const values = query.getAll(name);
  if (values.length > 1 || !values.every(rule)) refuse(400, `Invalid parameter: ${name}.`);
  return values[0];
}
