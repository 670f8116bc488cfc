import * as z from 'zod';
import { isFile } from '../validation/values.js';
import { isDecimal } from '../values/decimal.js';

const BASE: z.core.$constructor<z.ZodObject> = z.ZodObject;

/** Zod's own object would take a `Decimal` or a file, and give back a copy of its fields. */
const JsonObject = /* @__PURE__ */ z.core.$constructor<z.ZodObject>('JsonObject', (schema, definition) => {
  BASE.init(schema, definition);
  const { parse } = schema._zod;
  schema._zod.parse = (payload, context) => {
    const input = payload.value;
    if (!isDecimal(input) && !isFile(input)) return parse(payload, context);
    payload.issues.push({ code: 'invalid_type', expected: 'object', input });
    return payload;
  };
});

/** Keeps the fields that the shape does not list, since dropping one could change a payment. */
export function looseObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$loose> {
  return new JsonObject(z.looseObject(shape).def) as never;
}

export function strictObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return new JsonObject(z.strictObject(shape).def) as never;
}
