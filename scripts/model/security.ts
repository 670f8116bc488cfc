import type { SecurityRequirements } from '../../templates/runtime/conventions.js';
import { suggestion } from '../support/messages.js';
import type { DocumentNode, Warn } from './node.js';
import type { OperationIndex } from './operation-index.js';
import { HEADER_NAME } from './parameters.js';
import type { ClientCredentialsFlow, Operation, SecurityScheme } from './types.js';

export function readSchemes(root: DocumentNode, index: OperationIndex, warn: Warn): SecurityScheme[] {
  return root
    .get('components')
    .get('securitySchemes')
    .entries()
    .map(([name, node]) => readScheme(name, node.resolved(), index, warn));
}

function readScheme(name: string, node: DocumentNode, index: OperationIndex, warn: Warn): SecurityScheme {
  const declared = node.extension<{ wildcard?: string; available?: Record<string, string> }>('x-scopes');
  const flowScopes = node
    .get('flows')
    .entries()
    .flatMap(([, flow]) => flow.get('scopes').entries())
    .map(([scope, { value }]) => [scope, String(value ?? '')]);
  const base = {
    name,
    description: node.text('description'),
    scopes: { ...Object.fromEntries(flowScopes), ...declared?.available },
    wildcardScope: declared?.wildcard,
    ipAllowlist: node.extension('x-ip-allowlist') === true,
    keyPrefixes: node.extension<SecurityScheme['keyPrefixes']>('x-key-prefixes'),
  };
  const type = node.text('type');
  const httpScheme = node.text('scheme')?.toLowerCase();
  const location = node.text('in');
  const parameter = node.text('name') ?? '';
  if (type === 'http' && (httpScheme === 'bearer' || httpScheme === 'basic')) return { ...base, kind: httpScheme };
  if (type === 'oauth2' || type === 'openIdConnect')
    return { ...base, kind: 'oauth', clientCredentials: readFlow(node, index) };
  if (type === 'apiKey' && location === 'query' && parameter)
    return { ...base, kind: 'apiKey', in: location, parameter };
  if (type === 'apiKey' && (location === 'header' || location === 'cookie') && HEADER_NAME.test(parameter)) {
    return { ...base, kind: 'apiKey', in: location, parameter };
  }
  const message = 'This security scheme is not supported: clients cannot send it and servers never accept it';
  warn({ message, pointer: node.pointer });
  return { ...base, kind: 'unsupported' };
}

function readFlow(scheme: DocumentNode, index: OperationIndex): ClientCredentialsFlow | undefined {
  const tokenUrl = scheme.get('flows').get('clientCredentials').text('tokenUrl');
  if (tokenUrl === undefined) return undefined;
  const request = scheme.get('x-token-request');
  return {
    tokenUrl,
    encoding: request.text('encoding') === 'json' ? 'json' : 'form',
    operation: request.get('operationId').exists ? index.find(request.get('operationId')).name : undefined,
  };
}

/** The names of the schemes that some operation takes. */
export function schemesInUse({ operations }: { operations: Operation[] }): string[] {
  return [...new Set(operations.flatMap(({ security }) => security.flatMap(Object.keys)))];
}

/** The schemes that operations need and the document lacks. Nothing satisfies them, so those operations stay closed. */
export function undeclaredSchemes(declared: SecurityScheme[], operations: Operation[]): SecurityScheme[] {
  const names = new Set(schemesInUse({ operations }));
  for (const { name } of declared) names.delete(name);
  return [...names].map((name) => ({ name, kind: 'unsupported', scopes: {}, ipAllowlist: false }));
}

/** The operation's requirements, or else the document's. An undeclared scheme stays among them: never open access. */
export function readSecurity(root: DocumentNode, operation: DocumentNode, warn: Warn): SecurityRequirements {
  const list = operation.get('security').exists ? operation.get('security') : root.get('security');
  if (list.exists && !Array.isArray(list.value)) list.fail('security must be a list of requirements');
  const schemes = root.get('components').get('securitySchemes');
  const alternatives = list.items().map((alternative) => {
    if (typeof alternative.value !== 'object' || !alternative.exists || Array.isArray(alternative.value)) {
      alternative.fail('A security requirement must map scheme names to their scopes');
    }
    const needs = alternative.entries().map(([name, scopes]): [string, string[]] => {
      if (!schemes.get(name).exists) {
        const hint = suggestion(name, new Map(schemes.entries()).keys());
        const outcome = 'clients and servers refuse every call that needs it';
        const message = `The security scheme ${JSON.stringify(name)} is not declared, so ${outcome}.${hint}`;
        warn({ message, pointer: scopes.pointer });
      }
      return [name, typeof scopes.value === 'string' ? [scopes.value] : scopes.texts()];
    });
    return Object.fromEntries(needs);
  });
  return alternatives.every((alternative) => Object.keys(alternative).length === 0) ? [] : alternatives;
}
