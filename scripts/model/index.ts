import type { RateLimitHeaders, RequestSignature, Versioning } from '../../templates/runtime/conventions.js';
import { readEnvelope, readErrors } from './body-shapes.js';
import { readRoutes } from './endpoint.js';
import { readKeyRule } from './idempotency.js';
import { readNamedSchemas, readSensitiveNames } from './named-schemas.js';
import { NamePool, pascalCase, RESERVED_TYPE_NAMES } from './names.js';
import { DocumentNode, type Warn } from './node.js';
import { OperationIndex } from './operation-index.js';
import { readOperation } from './operations.js';
import { checkPagingRules } from './paging.js';
import { separateSharedRoutes } from './paths.js';
import { readSchemes, undeclaredSchemes } from './security.js';
import { basePathOf, readServers } from './servers.js';
import { warnOfStrayKeys } from './stray-keys.js';
import type { Api, Document } from './types.js';
import { readWebhooks } from './webhooks.js';

/** Describes a bundled document. It throws a `DocumentError` for a flaw whose meaning is not plain. */
export function buildModel(name: string, document: Document, warn: Warn = () => {}): Api {
  const root = new DocumentNode(document, document, '');
  warnOfStrayKeys(root, warn);
  const typeNames = new NamePool(RESERVED_TYPE_NAMES, pascalCase, 'Schema');
  const schemas = readNamedSchemas(root, typeNames);
  const index = new OperationIndex(readRoutes(root.get('paths')), warn);
  const servers = readServers(root);
  const conventions = {
    envelope: readEnvelope(root),
    idempotency: readKeyRule(root),
    signature: root.extension<RequestSignature>('x-request-signature'),
    versioning: root.extension<Versioning>('x-versioning'),
  };
  const schemes = readSchemes(root, index, warn);
  const operations = index.routes.map((route) => readOperation(route, { ...conventions, root, index, warn }));
  checkPagingRules(document, operations);
  const info = root.get('info');
  return {
    name,
    title: info.text('title') ?? name,
    version: info.text('version') ?? '0',
    description: info.text('description'),
    servers,
    basePath: basePathOf(servers[0]),
    schemes: [...schemes, ...undeclaredSchemes(schemes, operations)],
    operations: separateSharedRoutes(operations, warn),
    schemas,
    ...conventions,
    ...readErrors(root),
    ...readWebhooks(root, index.routes, typeNames, warn),
    rateLimitHeaders: root.extension<{ headers?: RateLimitHeaders }>('x-rate-limits')?.headers,
    maxBodyBytes: root.extension<number>('x-body-limit'),
    sensitiveNames: readSensitiveNames(document),
    document,
  };
}
