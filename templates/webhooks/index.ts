import type { Api } from '../../scripts/model/types.js';
import { acceptedStatus } from '../../scripts/model/webhooks.js';
import type { WebhookContract } from '../runtime/webhooks/types.js';
import { docComment, indent, literal, quote, RUNTIME, type SourceFiles, sourceFile } from '../source-text.js';
import { handlerSource } from './handler.js';

function contractOf(api: Api): WebhookContract {
  const events = api.webhooks.map((webhook) => {
    const { type, dedupe, parameters, isCallback } = webhook;
    const required = parameters.filter((parameter) => parameter.in === 'header' && parameter.required);
    // Where the proof is declared, a genuine event is never refused for a header that the proof does not cover.
    const requiredHeaders = api.webhookProof ? undefined : required.map(({ name }) => name);
    const status = (isCallback && acceptedStatus(webhook)) || api.webhookDelivery.reply.status;
    const reply = status === api.webhookDelivery.reply.status ? undefined : { status };
    return { type, dedupe, requiredHeaders, isCallback, reply };
  });
  return { proof: api.webhookProof, delivery: api.webhookDelivery, events };
}

export function emitWebhooks(api: Api): SourceFiles {
  const payloads = api.webhooks.map(
    (webhook) => `${docComment(webhook)}${quote(webhook.type)}: T.${webhook.payloadName};`,
  );
  const options = api.webhookProof ? 'SecretOptions' : 'CustomProofOptions';
  // With one webhook and nothing in the body to name another, every signed delivery is that one.
  const mayBeUnknown = !api.webhookProof || api.webhooks.length !== 1 || api.webhookDelivery.type !== undefined;
  const source = sourceFile(
    `import type { WebhookDelivery } from '${RUNTIME}/conventions.js';
import { signDelivery } from '${RUNTIME}/webhooks/sign.js';
import type * as W from '${RUNTIME}/webhooks/types.js';
import { verifyDelivery } from '${RUNTIME}/webhooks/verify.js';${payloads.length > 0 ? "\nimport type * as T from './types.js';" : ''}`,
    `export { WebhookVerificationError } from '${RUNTIME}/webhooks/types.js';
export type { RawWebhook, SignedWebhook, UnknownEvent } from '${RUNTIME}/webhooks/types.js';`,
    `/** The body of each type of event. */\nexport interface WebhookPayloads {\n${indent(payloads.join('\n'))}\n}`,
    `export type WebhookEvent =
  | { [Type in keyof WebhookPayloads]: W.VerifiedEvent<Type, WebhookPayloads[Type], true> }[keyof WebhookPayloads]${mayBeUnknown ? '\n  | W.UnknownEvent' : ''};`,
    `const contract: W.WebhookContract = ${literal(contractOf(api))};`,
    `/** The reply that the provider expects, and when it tries again. */
export const webhookDelivery: WebhookDelivery = ${literal(api.webhookDelivery)};`,
    `/**
 * Proves that a delivery is genuine and returns its event.
 *
 * @throws WebhookVerificationError when it is not to be trusted.
 * @example
 * const event = await verifyWebhook(request, { ${api.webhookProof ? 'secret: process.env.WEBHOOK_SECRET' : 'verify: myOwnCheck'} });
 * if (event.known) console.log(event.type, event.dedupeKey, event.payload);
 * return event.reply();
 */
export function verifyWebhook(request: Request | W.RawWebhook, options: W.${options}): Promise<WebhookEvent> {
  return verifyDelivery<WebhookEvent>(contract, request, options);
}`,
    `/** Makes a delivery as the provider would, for testing your own handler. */
export function signWebhook(payload: object | string, options: W.SignOptions): Promise<W.SignedWebhook> {
  return signDelivery(contract, payload, options);
}`,
    handlerSource(api),
  );
  return { 'webhooks.ts': source };
}
