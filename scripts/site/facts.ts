/** An API's conventions in words, as Markdown. The front page and the references share them. */

import type { Cursor, HmacScheme, Paging, SafeRetry, Template } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys } from '../../templates/runtime/values/pointer.js';
import { schemesInUse } from '../model/security.js';
import type { Api, Operation, SecurityScheme } from '../model/types.js';
import { count } from '../support/messages.js';
import { code } from './markdown.js';

/** Each gives the distinct ways in which an API does a thing, or none. */
export const CONVENTIONS: Record<string, (api: Api) => string[]> = {
  Credential: (api) => callerSchemes(api).map(describeScheme),
  Scopes: (api) => callerSchemes(api).flatMap(describeScopes),
  Success: ({ envelope }) => [envelope ? code(outline(envelope.body)) : 'No envelope'],
  Failure: (api) => (api.declaresErrors ? [code(outline(api.errorShape.body))] : []),
  Paging: (api) => distinct(api, ({ paging }) => paging && describePaging(paging)),
  'Safe retry of a write': (api) => withReach(api, retryKind),
  'Request signature': (api) => withReach(api, describeSignature),
  'Webhook proof': describeWebhookProof,
  'Rate limit': (api) => withReach(api, describeRateLimit),
};

function distinct({ operations }: Api, describe: (operation: Operation) => string | undefined): string[] {
  return [...new Set(operations.flatMap((operation) => describe(operation) ?? []))];
}

/** Also says how many operations each way covers, unless that is all of them. */
function withReach(api: Api, describe: (operation: Operation) => string | undefined): string[] {
  return distinct(api, describe).map((way) => {
    const { length } = api.operations.filter((operation) => describe(operation) === way);
    return length < api.operations.length ? `${way} *(${count(length, 'operation').replace(' ', '\u00a0')})*` : way;
  });
}

/** The schemes that operations use, without those that only prove a webhook. */
export function callerSchemes({ schemes, operations }: Api): SecurityScheme[] {
  const used = schemesInUse({ operations });
  return schemes.filter(({ name }) => used.includes(name));
}

export function describeScheme(scheme: SecurityScheme): string {
  switch (scheme.kind) {
    case 'bearer':
      return scheme.keyPrefixes ? 'Bearer key' : 'Bearer token';
    case 'basic':
      return 'HTTP Basic';
    case 'apiKey':
      return `API key in ${code(scheme.parameter)}`;
    case 'oauth':
      return scheme.clientCredentials ? 'OAuth client credentials' : 'OAuth access token';
    case 'unsupported':
      return `${code(scheme.name)}, which the client cannot send`;
  }
}

function describeScopes({ scopes, wildcardScope }: SecurityScheme): string[] {
  const { length } = Object.keys(scopes);
  return length > 0 ? [count(length, 'scope') + (wildcardScope ? `, or ${code(wildcardScope)} for all` : '')] : [];
}

/** A body's keys, such as `{ok: true, data}`. */
function outline(template: Template): string {
  if (!isJsonObject(template)) return Array.isArray(template) ? '[…]' : String(template);
  const members = Object.entries(template).map(([key, value]) =>
    typeof value === 'boolean' || isJsonObject(value) ? `${key}: ${outline(value as Template)}` : key,
  );
  return `{${members.join(', ')}}`;
}

export function field(pointer: string): string {
  return code(pointerKeys(pointer).join('.'));
}

function describeCursor({ next }: Cursor): string {
  if ('item' in next) return `Cursor: the last item's ${field(next.item)}`;
  if ('url' in next) return `URL in ${field(next.url)}`;
  return `Cursor in ${'header' in next ? `the ${code(next.header)} header` : field(next.body)}`;
}

export function describePaging(paging: Paging): string {
  switch (paging.style) {
    case 'cursor':
      return describeCursor(paging);
    case 'offset':
      return `Offset${paging.hasMore ? `, with ${field(paging.hasMore)}` : ''}`;
    case 'page':
      return `Page number in ${code(paging.pageParam)}`;
    case 'capped':
      return 'One reply, which may be cut short';
  }
}

function retryKind({ writes, safeRetry, idempotency }: Operation): string | undefined {
  if (!writes) return undefined;
  if (safeRetry.strategy === 'lookup') return `Look up ${field(safeRetry.reference)}`;
  if (safeRetry.strategy === 'never') return 'None';
  if (safeRetry.strategy === 'repeat' || !idempotency) return undefined;
  return `${idempotency.required ? 'Required' : 'Optional'} ${code(idempotency.header)}`;
}

/** What to do when the reply to a write never comes. */
export function describeLostReply(safeRetry: SafeRetry): string {
  switch (safeRetry.strategy) {
    case 'repeat':
      return 'It is safe to send again.';
    case 'key':
      return 'Send it again with the same idempotency key, as the client does.';
    case 'lookup':
      return `Do not send it again. Look for its ${field(safeRetry.reference)} with ${code(safeRetry.operation)}, as the client does.`;
    case 'never':
      return `It may have taken effect, so the client throws ${code('OutcomeUnknownError')} and does not send it again.`;
  }
}

function describeHmac({ algorithm, timestamp, header, signed }: HmacScheme, body = 'body'): string {
  const hmac = `HMAC-${algorithm.replace('-', '')}`;
  if (signed) return `${hmac} of ${code(signed)}, in ${code(header)}`;
  const time = timestamp ? `time (${timestamp === 'seconds' ? 's' : 'ms'}) and ` : '';
  return `${hmac} of the ${time}${body}, in ${code(header)}`;
}

export function describeSignature({ signature }: Operation): string | undefined {
  if (!signature) return undefined;
  const hmac = describeHmac(signature, signature.sortKeys ? 'body with sorted keys' : 'body');
  return `${signature.required ? 'Required' : 'Optional'}: ${hmac}`;
}

export function describeWebhookProof({ webhookProof: proof }: Api): string[] {
  if (!proof) return [];
  return [proof.kind === 'bearer' ? 'Bearer key; the body is not signed' : describeHmac(proof)];
}

export function duration(seconds: number): string {
  if (seconds % 3600 === 0) return `${seconds / 3600} h`;
  return seconds % 60 === 0 ? `${seconds / 60} min` : `${seconds} s`;
}

export function describeRateLimit({ rateLimit }: Operation): string | undefined {
  if (!rateLimit) return undefined;
  const { limit, windowSeconds, per } = rateLimit;
  return `${limit} calls in ${duration(windowSeconds)} per ${per === 'ip' ? 'address' : 'caller'}`;
}
