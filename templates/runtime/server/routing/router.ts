/**
 * Matches OpenAPI path templates, which web frameworks' routers cannot: `/a/{x}.{y}` and `/a:verb` mean other things to
 * them, and they decode a path before they split it.
 */

interface Node<T> {
  literals: Map<string, Node<T>>;
  /** The text around the parameters of a segment. Those with the most text come first, and a bare `{x}` last. */
  patterns: { texts: string[]; node: Node<T> }[];
  routes: Map<string, { target: T; names: string[] }>;
}

/** Still percent-encoded, so that a delimiter inside one is not taken for a real one. */
export type PathValues = ReadonlyMap<string, string>;

export type Match<T> =
  | { target: T; values: PathValues }
  /** The methods that the path does have; none for an unknown path. */
  | { allowed: string[] };

export interface Router<T> {
  add(method: string, template: string, target: T): void;
  match(method: string, path: string): Match<T>;
}

const NO_VALUES: PathValues = new Map();
const PARAMETER = /\{([^{}]+)\}/g;

export function createRouter<T>(): Router<T> {
  const root = createNode<T>();
  const withoutParameters = new Map<string, Node<T>>();
  return {
    add(method, template, target) {
      const node = template.split('/').reduce(childOf, root);
      const names = Array.from(template.matchAll(PARAMETER), (match) => match[1] as string);
      if (!node.routes.has(method)) node.routes.set(method, { target, names });
      if (names.length === 0) withoutParameters.set(template, node);
    },
    match(method, path) {
      const fixed = withoutParameters.get(path)?.routes.get(method);
      if (fixed) return { target: fixed.target, values: NO_VALUES };
      const allowed: string[] = [];
      const segments = path.includes('%') ? path.split('/').map(normalize) : path.split('/');
      return search(root, segments, 0, [], method, allowed) ?? { allowed: [...new Set(allowed)].sort() };
    },
  };
}

function createNode<T>(): Node<T> {
  return { literals: new Map(), patterns: [], routes: new Map() };
}

function childOf<T>(parent: Node<T>, segment: string): Node<T> {
  const texts = segment.split(/\{[^{}]+\}/).map(normalize);
  if (texts.length === 1) {
    const literal = texts.join('');
    const node = parent.literals.get(literal) ?? createNode<T>();
    parent.literals.set(literal, node);
    return node;
  }
  const known = parent.patterns.find((pattern) => JSON.stringify(pattern.texts) === JSON.stringify(texts));
  if (known) return known.node;
  const node = createNode<T>();
  parent.patterns.push({ texts, node });
  parent.patterns.sort((a, b) => b.texts.join('').length - a.texts.join('').length);
  return node;
}

function search<T>(
  node: Node<T>,
  segments: string[],
  depth: number,
  values: string[],
  method: string,
  allowed: string[],
): Match<T> | undefined {
  const segment = segments[depth];
  if (segment === undefined) {
    const route = node.routes.get(method) ?? (method === 'HEAD' ? node.routes.get('GET') : undefined);
    if (route)
      return { target: route.target, values: new Map(route.names.map((name, at) => [name, values[at] ?? ''])) };
    allowed.push(...node.routes.keys());
    return undefined;
  }
  const literal = node.literals.get(segment);
  const exact = literal && search(literal, segments, depth + 1, values, method, allowed);
  if (exact) return exact;
  for (const pattern of node.patterns) {
    const found = splitSegment(segment, pattern.texts);
    const match = found && search(pattern.node, segments, depth + 1, [...values, ...found], method, allowed);
    if (match) return match;
  }
  return undefined;
}

/** Splits from the right, so `{name}.{ext}` reads `a.b.csv` as `a.b` and `csv`. No value is empty. */
function splitSegment(segment: string, texts: string[]): string[] | undefined {
  const prefix = texts[0] as string;
  const suffix = texts.at(-1) as string;
  if (!segment.startsWith(prefix) || !segment.endsWith(suffix)) return undefined;
  let rest = segment.slice(prefix.length, segment.length - suffix.length);
  const values: string[] = [];
  for (const separator of texts.slice(1, -1).reverse()) {
    const at = rest.lastIndexOf(separator, rest.length - separator.length - 1);
    if (at < 1) return undefined;
    values.unshift(rest.slice(at + separator.length));
    rest = rest.slice(0, at);
  }
  return rest ? [rest, ...values] : undefined;
}

/** Gives each text one spelling: escapes are decoded, except of characters that could be delimiters. */
function normalize(text: string): string {
  // Escaping a stray `%` as something undecodable keeps it from joining the characters that follow it.
  return text.replace(/(?:%[\da-f]{2})+|%/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes).replace(
        /[%/?#:@!$&'()*+,;=.]/g,
        (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
      );
    } catch {
      return '%FF';
    }
  });
}
