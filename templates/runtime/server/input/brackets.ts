/** Reads names such as `total[min]`, `ids[]` and `items[0][qty]` as nested values. */
import { setOwn } from '../../values/pointer.js';
import type { Shape } from '../contracts/definition.js';
import { coerceClearable, MAX_DEPTH, propertyShape } from './coerce.js';
import { unreadableField } from './issues.js';

const BRACKETED = /^(?:\[[^[\]]*\])+$/;
const INDEX = /^(?:0|[1-9]\d{0,8})$/;

interface Tree<T> {
  values: T[];
  children: Map<string, Tree<T>>;
}

/** Whether `given` is `name` followed by one or more keys in brackets. */
export function isBracketed(given: string, name: string): boolean {
  return given.startsWith(name) && BRACKETED.test(given.slice(name.length));
}

export function readBrackets<T>(
  name: string,
  entries: [string, T[]][],
  shape: Shape | undefined,
  read: (item: T, shape?: Shape) => unknown,
): unknown {
  const root: Tree<T> = { values: [], children: new Map() };
  for (const [given, values] of entries) {
    const keys = given === name ? [] : given.slice(name.length + 1, -1).split('][');
    if (keys.length > MAX_DEPTH) throw unreadableField(name, 'style', `is nested more than ${MAX_DEPTH} levels deep`);
    keys.reduce(childOf, root).values = values;
  }

  const build = ({ values, children }: Tree<T>, expected: Shape | undefined): unknown => {
    if (children.size === 0) return coerceClearable(values, expected, read);
    const appended = children.get('');
    if (values.length > 0 || (appended && (children.size > 1 || appended.children.size > 0))) {
      throw unreadableField(name, 'style', 'is written in two ways at once');
    }
    if (appended) return appended.values.map((item) => read(item, expected?.items));
    if (isList([...children.keys()], expected)) {
      // Gaps are closed, so a large index costs nothing.
      return [...children].sort(([a], [b]) => Number(a) - Number(b)).map(([, child]) => build(child, expected?.items));
    }
    const object = {};
    for (const [key, child] of children) setOwn(object, key, build(child, propertyShape(expected, key)));
    return object;
  };
  return build(root, shape);
}

/** Where the schema does not say, only the keys 0, 1, 2 and so on make a list. */
function isList(keys: string[], shape: Shape | undefined): boolean {
  if (shape?.items) return keys.every((key) => INDEX.test(key));
  return !shape?.properties && keys.every((key, at) => key === String(at));
}

function childOf<T>(parent: Tree<T>, key: string): Tree<T> {
  const child = parent.children.get(key) ?? { values: [], children: new Map() };
  parent.children.set(key, child);
  return child;
}
