/**
 * Matches OpenAPI path templates, which web frameworks' routers cannot: `/a/{x}.{y}` and `/a:verb` mean other things to
 * them, and they decode a path before they split it.
 */

import {
  createSplitter,
  namesOf,
  normalize,
  splitSegment,
  textsOf,
  type ValuePatterns,
} from '../../values/path-segments.js';

interface Route<T> {
  target: T;
  /** Reads the parameters from the segments of a path that has matched. */
  read(segments: string[]): PathValues;
}

interface Node<T> {
  literals: Map<string, Node<T>>;
  /** The text around the parameters of a segment. Those with the most text come first, and a bare `{x}` last. */
  patterns: { texts: string[]; isBare: boolean; node: Node<T> }[];
  routes: Map<string, Route<T>>;
}

/** Still percent-encoded, so that a delimiter inside one is not taken for a real one. */
export type PathValues = ReadonlyMap<string, string>;

export type Match<T> =
  | { target: T; values: PathValues }
  /** The methods that the path does have; none for an unknown path. */
  | { allowed: string[] };

export interface Router<T> {
  add(method: string, template: string, target: T, patterns?: ValuePatterns): void;
  match(method: string, path: string): Match<T>;
}

const NO_VALUES: PathValues = new Map();

export function createRouter<T>(): Router<T> {
  const root = createNode<T>();
  const withoutParameters = new Map<string, Node<T>>();
  return {
    add(method, template, target, patterns = {}) {
      const node = template.split('/').reduce(childOf, root);
      if (!node.routes.has(method)) node.routes.set(method, { target, read: createReader(template, patterns) });
      if (namesOf(template).length === 0) withoutParameters.set(template, node);
    },
    match(method, path) {
      const fixed = withoutParameters.get(path)?.routes.get(method);
      if (fixed) return { target: fixed.target, values: NO_VALUES };
      const allowed: string[] = [];
      const segments = path.includes('%') ? path.split('/').map(normalize) : path.split('/');
      return search(root, segments, 0, method, allowed) ?? { allowed: [...new Set(allowed)].sort() };
    },
  };
}

function createReader(template: string, patterns: ValuePatterns): Route<unknown>['read'] {
  const holders = template.split('/').flatMap((segment, depth) => {
    const names = namesOf(segment);
    const split = segment === `{${names[0]}}` ? undefined : createSplitter(segment, patterns);
    return names.length > 0 ? { depth, names, split } : [];
  });
  return (segments) => {
    const values = new Map<string, string>();
    for (const { depth, names, split } of holders) {
      const segment = segments[depth] as string;
      const found = split?.(segment) ?? [segment];
      for (const [at, name] of names.entries()) values.set(name, found[at] ?? '');
    }
    return values;
  };
}

function createNode<T>(): Node<T> {
  return { literals: new Map(), patterns: [], routes: new Map() };
}

function childOf<T>(parent: Node<T>, segment: string): Node<T> {
  const texts = textsOf(segment);
  if (texts.length === 1) {
    const literal = texts.join('');
    const node = parent.literals.get(literal) ?? createNode<T>();
    parent.literals.set(literal, node);
    return node;
  }
  const known = parent.patterns.find((pattern) => JSON.stringify(pattern.texts) === JSON.stringify(texts));
  if (known) return known.node;
  const node = createNode<T>();
  parent.patterns.push({ texts, isBare: texts.length === 2 && texts.join('') === '', node });
  parent.patterns.sort((a, b) => b.texts.join('').length - a.texts.join('').length);
  return node;
}

function search<T>(
  node: Node<T>,
  segments: string[],
  depth: number,
  method: string,
  allowed: string[],
): Match<T> | undefined {
  const segment = segments[depth];
  if (segment === undefined) {
    const route = node.routes.get(method) ?? (method === 'HEAD' ? node.routes.get('GET') : undefined);
    if (route) return { target: route.target, values: route.read(segments) };
    allowed.push(...node.routes.keys(), ...(node.routes.has('GET') ? ['HEAD'] : []));
    return undefined;
  }
  const literal = node.literals.get(segment);
  const exact = literal && search(literal, segments, depth + 1, method, allowed);
  if (exact) return exact;
  for (const pattern of node.patterns) {
    const fits = pattern.isBare ? segment !== '' : splitSegment(segment, pattern.texts);
    const match = fits && search(pattern.node, segments, depth + 1, method, allowed);
    if (match) return match;
  }
  return undefined;
}
