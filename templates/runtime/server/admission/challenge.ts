import type { SchemeDefinition, ServerDefinition } from '../contracts/definition.js';

/** The `WWW-Authenticate` of a 401, which HTTP requires whoever made the reply. */
export function challengeOf({ operations, schemes }: ServerDefinition, operation: string | undefined): string {
  const needed = operations.find(({ name }) => name === operation)?.security.flatMap(Object.keys) ?? [];
  const offered = (needed.length > 0 ? needed.map((name) => schemes[name]) : Object.values(schemes)).flatMap(describe);
  return [...new Set(offered)].join(', ') || 'Bearer';
}

function describe(scheme: SchemeDefinition | undefined): string[] {
  if (scheme?.kind === 'bearer') return ['Bearer'];
  if (scheme?.kind === 'basic') return ['Basic realm="API"'];
  // No scheme is registered for a key, so this one says where the key goes.
  return scheme?.kind === 'apiKey' ? [`ApiKey in="${scheme.in}", name="${encodeURIComponent(scheme.parameter)}"`] : [];
}
