import { isJsonObject } from '../values/json.js';
import { pointerKeys, valueAt } from '../values/pointer.js';
import type { Call } from './contracts/call.js';
import { refuse } from './contracts/errors.js';

/** A request body in which the field at this path may be left out, because the client fills it in. */
export type KeyOptional<Body, Path> = Body extends object
  ? Path extends [infer Key extends keyof Body]
    ? { [Name in keyof Body as Name extends Key ? never : Name]: Body[Name] } & {
        [Name in Key]?: Body[Name] | undefined;
      }
    : Path extends [infer Key, ...infer Rest]
      ? { [Name in keyof Body]: Name extends Key ? KeyOptional<Body[Name], Rest> : Body[Name] }
      : Body
  : Body;

/** Gives a write its idempotency key, for an API that takes it in the body. The caller's own object is not changed. */
export function putKeyInBody(call: Call): void {
  const field = call.context.api.idempotency?.field ?? '';
  const keys = pointerKeys(field);
  const written = valueAt(call.input.body, field) ?? undefined;
  const given = call.options.idempotencyKey ?? written;
  if (written !== undefined && written !== given) refuse(call, `idempotencyKey differs from body.${keys.join('.')}`);
  const key = given ?? crypto.randomUUID();
  if (typeof key !== 'string' || !key.trim()) refuse(call, 'idempotencyKey is empty or not text');

  const withKey = (value: unknown, [name, ...rest]: string[]): unknown => {
    if (name === undefined) return key;
    const parent = value ?? {};
    // `toJSON` could leave the key out of what is sent.
    if (!isJsonObject(parent) || 'toJSON' in parent)
      refuse(call, `body must be a plain object, to take ${keys.join('.')}`);
    // The key goes last wherever it was, so that a resumed call sends the same bytes.
    const { [name]: inner, ...others } = parent;
    return { ...others, [name]: withKey(inner, rest) };
  };
  call.input = { ...call.input, body: withKey(call.input.body, keys) };
  call.idempotencyKey = key;
  call.hasCallersKey = given !== undefined;
}
