import type { OperationDefinition, ServerDefinition } from '../contracts/definition.js';
import { Refusal } from '../contracts/refusal.js';
import { createRouter, type PathValues } from './router.js';

export interface Found<T> {
  target: T;
  /** The path below the server's base path. Under another base it is the whole path, which may name a tenant. */
  route: string;
  pathValues: PathValues;
}

/**
 * Every operation is served under the base path, where a client with a `baseUrl` sends it. Unless that path was given,
 * each is also served where a client with none sends it: under its own server, with any value of a server variable.
 */
export function createRoutes<T>(
  definition: ServerDefinition,
  givenBase: string | undefined,
  targetOf: (operation: OperationDefinition) => T,
): (method: string, path: string) => Found<T> | Refusal {
  const basePath = normalizeBase(givenBase ?? definition.basePath);
  const router = createRouter<{ target: T; skip: number }>();
  const add = (base: string, { method, path, segments }: OperationDefinition, target: T, skip: number): void => {
    router.add(method, base + path, { target, skip }, segments);
    if (path === '/') router.add(method, base, { target, skip });
  };
  const targets = definition.operations.map((operation) => [operation, targetOf(operation)] as const);
  for (const [operation, target] of targets) add(basePath, operation, target, basePath.length);
  let hasOtherBases = false;
  for (const [operation, target] of givenBase === undefined ? targets : []) {
    for (const base of operation.otherBasePaths ?? definition.otherBasePaths ?? []) {
      add(base, operation, target, 0);
      hasOtherBases = true;
    }
  }

  return (method, path) => {
    const match = router.match(method, path);
    if ('target' in match) {
      const { target, skip } = match.target;
      // A base path in another spelling would give one write two identities.
      if (skip === 0 || path.startsWith(basePath)) {
        return { target, route: path.slice(skip) || '/', pathValues: match.values };
      }
    } else if (match.allowed.length > 0) {
      const headers = { Allow: match.allowed.join(', ') };
      return new Refusal('methodNotAllowed', `The method must be ${match.allowed.join(' or ')}`, { headers });
    }
    const isAstray = !hasOtherBases && !`${path}/`.startsWith(`${basePath}/`);
    return new Refusal('notFound', `No such route${isAstray ? `. Every path starts with ${basePath}` : ''}`);
  };
}

/** Spelt as in a request's URL, with a slash before it and none after. */
function normalizeBase(basePath: string): string {
  return new URL(`http://localhost/${basePath.replace(/^\/+/, '')}`).pathname.replace(/\/+$/, '');
}
