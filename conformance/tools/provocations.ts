import type { Api, Operation } from '../../scripts/model/types.js';
import type { RefusalKind } from '../../templates/runtime/conventions.js';
import { withBrokenJson, withUnknownId } from '../checks/error-shapes.js';
import { type Draft, withHeader, withKey } from '../http/draft.js';
import { isPublic, tokenScheme } from '../http/keyring.js';
import type { Session } from '../http/session.js';
import { tokenDraft } from '../http/tokens.js';
import { writeBody } from '../http/write-request.js';
import { constraintCases } from '../inputs/constraint-cases.js';
import { otherRequests } from '../inputs/other-requests.js';
import type { Family } from '../run/results.js';
import { Skip } from '../run/verdicts.js';

/** A way to make a server give one of its errors. */
export interface Provocation {
  kind: RefusalKind;
  family: Family;
  /** Completes "the reply to …". */
  cause: string;
  applies(operation: Operation, api: Api): unknown;
  /** Spoils a valid request. Throws `Skip` when it cannot. */
  spoil?(draft: Draft, session: Session): Draft | Promise<Draft>;
  /** In place of `spoil`: the status that the sandbox is told to fail with. */
  fault?: 429 | 500 | 503;
}

function takesJson({ body, method }: Operation): boolean {
  return body?.contents[0]?.kind === 'json' && !['GET', 'HEAD'].includes(method);
}

export const PROVOCATIONS: Provocation[] = [
  {
    kind: 'unauthenticated',
    family: 'scopes',
    cause: 'no credential',
    applies: (operation) => !isPublic(operation),
    spoil: (draft) => ({ ...draft, credentials: [] }),
  },
  {
    kind: 'unauthenticated',
    family: 'scopes',
    cause: 'an unknown client',
    applies: (operation, api) => tokenScheme(api, operation),
    spoil({ operation }, { api }) {
      const value = { clientId: 'not-a-client', clientSecret: 'not-a-secret' };
      return tokenDraft(api, { label: '', scheme: tokenScheme(api, operation)?.name ?? '', value, scopes: [] });
    },
  },
  {
    kind: 'insufficientScope',
    family: 'scopes',
    cause: 'a credential without the scope',
    applies: (operation) => !isPublic(operation) && operation.security.flatMap(Object.values).flat().length > 0,
    spoil: withoutScope,
  },
  {
    kind: 'invalidSignature',
    family: 'signatures-limits',
    cause: 'a false signature',
    applies: ({ signature }) => signature,
    spoil: (draft) => ({ ...draft, signature: { key: 'not-the-signing-key' } }),
  },
  {
    kind: 'unsupportedVersion',
    family: 'signatures-limits',
    cause: 'an unknown version',
    applies: (_, api) => api.versioning,
    spoil: (draft, { api }) => withHeader(draft, api.versioning?.header ?? '', '1971-01-01'),
  },
  {
    kind: 'invalidRequest',
    family: 'error-shapes',
    cause: 'a broken constraint',
    applies: (operation) => takesJson(operation) || operation.parameters.some((each) => each.in === 'query'),
    spoil: withBrokenConstraint,
  },
  {
    kind: 'malformedBody',
    family: 'error-shapes',
    cause: 'broken JSON',
    applies: takesJson,
    spoil: withBrokenJson,
  },
  {
    kind: 'unsupportedMediaType',
    family: 'error-shapes',
    cause: 'another media type',
    applies: (operation, api) => takesJson(operation) && api.declaresErrors,
    spoil: (draft) => ({ ...draft, rawBody: writeBody(draft), mediaType: 'application/x-unknown' }),
  },
  {
    kind: 'notFound',
    family: 'error-shapes',
    cause: 'an unknown id',
    applies: ({ path }) => path.includes('{'),
    spoil: withUnknownLastId,
  },
  {
    kind: 'idempotencyKeyMissing',
    family: 'idempotency',
    cause: 'no idempotency key',
    applies: ({ idempotency }) => idempotency?.required,
    spoil: (draft) => withKey(draft, null),
  },
  {
    kind: 'idempotencyKeyReused',
    family: 'idempotency',
    cause: 'a key used for another body',
    applies: (operation) => operation.idempotency && takesJson(operation),
    spoil: withUsedKey,
  },
  { kind: 'rateLimited', family: 'signatures-limits', cause: 'too many requests', applies: () => true, fault: 429 },
  { kind: 'internal', family: 'error-shapes', cause: 'a fault in the server', applies: () => true, fault: 500 },
  { kind: 'unavailable', family: 'error-shapes', cause: 'an outage', applies: () => true, fault: 503 },
];

function withoutScope(draft: Draft, { keyring }: Session): Draft {
  const credentials = keyring.insufficient(draft.operation);
  if (!credentials) throw new Skip('there is no credential without the scope');
  return { ...draft, credentials };
}

function withBrokenConstraint(draft: Draft, { api }: Session): Draft {
  const broken = constraintCases(api, draft).find(
    ({ location, keys, breaking }) => breaking && keys.length > 0 && (location === 'body' || location === 'query'),
  );
  if (!broken?.breaking) throw new Skip('it has no constraint that a request can break');
  return broken.breaking(draft);
}

function withUnknownLastId(draft: Draft, { api }: Session): Draft {
  const { name = '', schema = true } = draft.operation.parameters.findLast((each) => each.in === 'path') ?? {};
  return withUnknownId(api, draft, { name, schema });
}

async function withUsedKey(draft: Draft, session: Session): Promise<Draft> {
  const keyed = withKey(draft, session.unique.uuid());
  const [other] = otherRequests(session.api, keyed) as [Draft];
  const { status } = await session.send(keyed);
  if (status >= 300) throw new Skip(`the first request with the key was answered with ${status}`);
  return other;
}
