import type {
  Envelope,
  ErrorFields,
  ErrorShape,
  Pointer,
  RefusalKind,
  RefusalRule,
  Template,
} from '../../templates/runtime/conventions.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';
import type { DocumentNode } from './node.js';
import type { Api } from './types.js';

const DEFAULT_STATUSES: Record<RefusalKind, number> = {
  invalidRequest: 400,
  malformedBody: 400,
  unsupportedVersion: 400,
  idempotencyKeyMissing: 400,
  unauthenticated: 401,
  invalidSignature: 401,
  insufficientScope: 403,
  ipNotAllowed: 403,
  notFound: 404,
  methodNotAllowed: 405,
  idempotencyKeyReused: 409,
  idempotencyInProgress: 409,
  bodyTooLarge: 413,
  unsupportedMediaType: 415,
  rateLimited: 429,
  internal: 500,
  notImplemented: 501,
  unavailable: 503,
};

type DeclaredErrors = Omit<ErrorShape, 'refusals'> & {
  refusals?: Partial<Record<RefusalKind, Partial<RefusalRule>>>;
  uncertainCodes?: string[];
};

const DEFAULT_ERRORS: DeclaredErrors = {
  body: { code: '$code', message: '$message', details: '$details' },
  issue: { field: '$field', rule: '$rule', message: '$message' },
};

export function placeOf(template: Template | undefined, placeholder: string): Pointer | undefined {
  if (template === placeholder) return '';
  if (typeof template !== 'object' || template === null) return undefined;
  for (const [key, member] of Object.entries(template)) {
    const rest = placeOf(member, placeholder);
    if (rest !== undefined) return toPointer([key]) + rest;
  }
  return undefined;
}

/** The node's own envelope, or the inherited one when it declares none. */
export function readEnvelope(node: DocumentNode, inherited?: Envelope): Envelope | undefined {
  const declared = node.extension<Omit<Envelope, 'data'> | false>('x-envelope');
  if (declared === undefined) return inherited;
  return declared
    ? { body: declared.body, data: placeOf(declared.body, '$data') ?? '', success: declared.success }
    : undefined;
}

export function readErrors(root: DocumentNode): Pick<Api, 'errorFields' | 'errorShape' | 'declaresErrors'> {
  const declared = root.extension<DeclaredErrors>('x-errors');
  const { body, issue, issues, rules, refusals, uncertainCodes } = declared ?? DEFAULT_ERRORS;
  const errorFields: ErrorFields = {
    code: placeOf(body, '$code'),
    message: placeOf(body, '$message'),
    details: placeOf(body, '$details'),
    requestId: placeOf(body, '$requestId'),
    uncertainCodes,
  };
  const allRefusals = Object.entries(DEFAULT_STATUSES).map(([kind, status]) => {
    const code = kind.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    return [kind, { status, code, ...refusals?.[kind as RefusalKind] }];
  });
  const errorShape: ErrorShape = { body, issue, issues, rules, refusals: Object.fromEntries(allRefusals) };
  return { errorFields, errorShape, declaresErrors: declared !== undefined };
}
