import type { Pointer } from '../conventions.js';

export function pointerKeys(pointer: Pointer): string[] {
  const keys = pointer.split('/').slice(1);
  return pointer.includes('~') ? keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~')) : keys;
}

export function toPointer(keys: readonly (string | number)[]): Pointer {
  let pointer = '';
  for (const key of keys) {
    const text = String(key);
    pointer += `/${/[~/]/.test(text) ? text.replaceAll('~', '~0').replaceAll('/', '~1') : text}`;
  }
  return pointer;
}

/** The value at a pointer, or `undefined`. Inherited properties do not count. */
export function valueAt(root: unknown, pointer: Pointer): unknown {
  let value = root;
  for (const key of pointerKeys(pointer)) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

/** Sets a property so that `__proto__` is an ordinary key. */
export function setOwn(target: object, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  else (target as Record<string, unknown>)[key] = value;
}

/** Puts a value at a pointer, making objects on the way, and returns the root. The empty pointer replaces the root. */
export function setValueAt(root: unknown, pointer: Pointer, value: unknown): unknown {
  const place = (parent: unknown, [key, ...rest]: string[]): unknown => {
    if (key === undefined) return value;
    const target = typeof parent === 'object' && parent !== null ? (parent as Record<string, unknown>) : {};
    setOwn(target, key, place(Object.hasOwn(target, key) ? target[key] : undefined, rest));
    return target;
  };
  return place(root, pointerKeys(pointer));
}

/** An entry of a record whose keys come from a spec or a caller, and may be `constructor` or the like. */
export function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
