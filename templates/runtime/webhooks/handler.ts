import { checkOptionNames } from '../values/option-names.js';
import { own } from '../values/pointer.js';
import { quietly } from '../values/quietly.js';
import { assertKnown, positive } from '../values/settings.js';
import { readNodeRequest, sendReply } from './handler-node.js';
import { runOnce } from './handler-once.js';
import type { HandlerOptions, NodeRequest, WebhookHandler } from './handler-types.js';
import { MAX_BODY_BYTES, VERIFY_OPTIONS } from './options.js';
import { proverFor } from './proof.js';
import { type RawWebhook, type VerifiedEvent, type WebhookContract, WebhookVerificationError } from './types.js';
import { verifyDelivery } from './verify.js';

type VerifyOptions = Parameters<typeof verifyDelivery>[2];

const OPTION_NAMES = [...VERIFY_OPTIONS, 'on', 'onOther', 'onError', 'store', 'name', 'keepSeconds', 'leaseMs'];
const REFUSALS: Record<string, number> = { too_large: 413, invalid_body: 400 };
const KEEP_SECONDS = 30 * 24 * 60 * 60;

/** A mistake in the options shows when the app starts, and not when the first payment arrives. */
function checkOptions(contract: WebhookContract, options: HandlerOptions<never> & VerifyOptions): void {
  checkOptionNames(options ?? {}, OPTION_NAMES);
  if (typeof options?.on !== 'object' || !options.on)
    throw new TypeError('on must have a function for each event to handle');
  const types = contract.events.map(({ type }) => type);
  assertKnown('on', Object.keys(options.on), types);
  for (const [type, run] of Object.entries(options.on)) {
    if (typeof run !== 'function') throw new TypeError(`on[${JSON.stringify(type)}] must be a function`);
  }
  proverFor(contract.proof, options);
}

export function buildWebhookHandler<Event extends VerifiedEvent>(
  apiName: string,
  contract: WebhookContract,
  options: HandlerOptions<Event> & VerifyOptions,
): WebhookHandler {
  checkOptions(contract, options);
  const {
    on,
    onOther,
    onError,
    store,
    name = apiName,
    keepSeconds = KEEP_SECONDS,
    leaseMs = 30_000,
    ...proof
  } = options;
  const lifetimes = { leaseMs: positive('leaseMs', leaseMs), ttlMs: positive('keepSeconds', keepSeconds) * 1000 };

  const report = (error: unknown, event?: Event): void => {
    // The default leaves the event out, since it may hold personal details. A broken logger changes no answer.
    quietly(() => (onError ? onError(error, event) : console.error(`${name} webhook:`, error)));
  };

  const handle = async (event: Event): Promise<Response> => {
    const run = own(on as unknown as Record<string, typeof onOther>, event.type) ?? onOther;
    if (!run) return event.reply();
    const work = async (): Promise<void> => void (await run(event));
    if (!store) return work().then(() => event.reply());
    const isHandled = await runOnce({ store, name, ...lifetimes }, event, work, (error) => report(error, event));
    // The other delivery may yet fail, so this one must come again.
    return isHandled ? event.reply() : new Response('in_progress', { status: 503, headers: { 'retry-after': '5' } });
  };

  const answer = async (read: () => Promise<Request | RawWebhook>): Promise<Response> => {
    let event: Event | undefined;
    try {
      event = await verifyDelivery<Event>(contract, await read(), proof as VerifyOptions);
      return await handle(event);
    } catch (error) {
      report(error, event);
      if (event || !(error instanceof WebhookVerificationError)) return new Response('not_handled', { status: 500 });
      return new Response(error.reason, { status: REFUSALS[error.reason] ?? 401 });
    }
  };

  const answerNode = (request: NodeRequest): Promise<Response> =>
    answer(() => readNodeRequest(request, options.maxBodyBytes ?? MAX_BODY_BYTES));

  return {
    fetch: (request) => answer(async () => request),
    express: async (request, response) => sendReply(response, await answerNode(request)),
    async fastify(scope) {
      scope.removeAllContentTypeParsers();
      scope.addContentTypeParser('*', (_request, _payload, done) => done(null));
      scope.post('/', ({ raw }) => answerNode(raw));
    },
  };
}
