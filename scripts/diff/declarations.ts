import { isDeepStrictEqual } from 'node:util';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { own, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Api, Operation, Webhook } from '../model/types.js';
import { inNew, type Pair, type Report } from './change.js';

/** Something that an `x-` extension declares. */
interface Declaration<Owner> {
  extension: string;
  title: string;
  read(owner: Owner): unknown;
  /** By default every change breaks callers. */
  isCompatible?(owners: Pair<Owner>): boolean;
}

const OF_OPERATION: Declaration<Operation>[] = [
  { extension: 'x-envelope', title: 'envelope', read: ({ envelope }) => envelope },
  // Page sizes, and whether a key is required, belong to parameters and are judged there.
  {
    extension: 'x-pagination',
    title: 'paging',
    read: ({ paging }) => without(paging, 'defaultLimit', 'maxLimit', 'isGuess'),
  },
  { extension: 'x-idempotency', title: 'idempotency', read: ({ idempotency }) => without(idempotency, 'required') },
  { extension: 'x-request-signature', title: 'request signature', read: ({ signature }) => signature },
  {
    extension: 'x-safe-retry',
    title: 'safe retry',
    read: ({ safeRetry }) => without(safeRetry, 'advice'),
    isCompatible: ({ before }) => before.safeRetry.strategy === 'never',
  },
  {
    extension: 'x-cors',
    title: 'allowed origins',
    read: ({ origins }) => origins?.toSorted(),
    isCompatible: ({ before, after }) =>
      (before.origins ?? []).every((each) => after.origins?.some((origin) => origin === each || origin === '*')),
  },
  { extension: 'x-rate-limit', title: 'rate limit', read: ({ rateLimit }) => rateLimit, isCompatible: () => true },
];

const OF_WEBHOOK: Declaration<Webhook>[] = [
  { extension: 'x-dedupe', title: 'de-duplication key', read: ({ dedupe }) => dedupe },
];

const OF_API: Declaration<Api>[] = [
  { extension: 'x-errors', title: 'error fields', read: ({ errorFields }) => errorFields },
  { extension: 'x-errors', title: 'error shape', read: ({ errorShape }) => errorShape },
  {
    extension: 'x-versioning',
    title: 'versioning',
    read: ({ versioning }) => versioning,
    isCompatible: ({ before: { versioning: old }, after: { versioning: now } }) =>
      !old ||
      (now?.header === old.header &&
        [old.current, ...(old.deprecated ?? [])].every((each) =>
          [now.current, ...(now.deprecated ?? [])].includes(each),
        )),
  },
  {
    extension: 'x-rate-limits',
    title: 'rate-limit headers',
    read: ({ rateLimitHeaders }) => rateLimitHeaders,
    isCompatible: ({ before }) => !before.rateLimitHeaders,
  },
  {
    extension: 'x-body-limit',
    title: 'body limit',
    read: ({ maxBodyBytes }) => maxBodyBytes,
    isCompatible: ({ before, after }) => (after.maxBodyBytes ?? Infinity) > (before.maxBodyBytes ?? Infinity),
  },
  { extension: 'x-webhook-proof', title: 'webhook signature', read: ({ webhookProof }) => webhookProof },
  {
    extension: 'x-webhook-delivery',
    title: 'webhook delivery',
    read: ({ webhookDelivery }) => without(webhookDelivery, 'retrySeconds', 'dedupe'),
    isCompatible: ({ before }) => before.webhooks.length === 0,
  },
  {
    extension: 'x-webhook-delivery',
    title: 'webhook retries',
    read: ({ webhookDelivery }) => webhookDelivery.retrySeconds,
    isCompatible: () => true,
  },
];

export function compareApiDeclarations(apis: Pair<Api>, report: Report): void {
  compare(OF_API, apis, '', apis.after, report);
}

export function compareOperationDeclarations(operations: Pair<Operation>, api: Api, report: Report): void {
  compare(OF_OPERATION, operations, operations.after.pointer, api, report);
}

export function compareWebhookDeclarations(webhooks: Pair<Webhook>, api: Api, report: Report): void {
  compare(OF_WEBHOOK, webhooks, webhooks.after.pointer, api, report);
}

function compare<Owner>(
  declarations: Declaration<Owner>[],
  owners: Pair<Owner>,
  pointer: string,
  { document }: Api,
  report: Report,
): void {
  for (const { extension, title, read, isCompatible } of declarations) {
    const found = differences(read(owners.before), read(owners.after));
    if (found.length === 0) continue;
    const written = [`${pointer}/${extension}`, `/${extension}`].find((each) => valueAt(document, each) !== undefined);
    report(
      isCompatible?.(owners) ? 'compatible' : 'breaking',
      `${title.replaceAll(' ', '-')}-changed`,
      `The ${title} declaration changed: ${found.join('; ')}.`,
      inNew(written ?? pointer),
    );
  }
}

/** Each field that differs, as a phrase. */
export function differences(before: unknown, after: unknown, path: string[] = []): string[] {
  if (isJsonObject(before) && isJsonObject(after)) {
    const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
    return [...keys].flatMap((key) => differences(own(before, key), own(after, key), [...path, key]));
  }
  if (isDeepStrictEqual(before, after)) return [];
  if (
    /header$/i.test(path.at(-1) ?? '') &&
    typeof before === 'string' &&
    before.toLowerCase() === String(after).toLowerCase()
  )
    return [];
  const subject = path.length > 0 ? `\`${path.join('.')}\`` : 'it';
  if (before === undefined) return [`${subject} is new, \`${stringifyJson(after)}\``];
  if (after === undefined) return [`${subject} was removed`];
  return [`${subject} was \`${stringifyJson(before)}\` and is \`${stringifyJson(after)}\``];
}

function without(declared: object | undefined, ...keys: string[]): object | undefined {
  return declared && Object.fromEntries(Object.entries(declared).filter(([key]) => !keys.includes(key)));
}
