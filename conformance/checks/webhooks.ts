import { setTimeout as sleep } from 'node:timers/promises';
import type { Api, Webhook } from '../../scripts/model/types.js';
import { isFresh, verifyBody } from '../../templates/runtime/values/hmac.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { listen } from '../http/listen.js';
import { mediaTypeOf } from '../http/read-reply.js';
import { jsonOrNothing } from '../http/transmit.js';
import { describeIssues, issuesIn } from '../inputs/schema-issues.js';
import { WHOLE_API } from '../run/results.js';
import type { Control, Handler } from '../run/target.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import type { Context } from './probe.js';
import { headerFault } from './reply-rules.js';

interface Delivery {
  url: string;
  headers: Headers;
  bytes: Uint8Array;
  json: unknown;
  /** When it arrived, on the sender's clock. */
  time: number;
}

const QUIET_MS = 1000;

/** Receives a sandbox's webhooks on loopback, and checks each delivery. */
export async function checkWebhooks(context: Context): Promise<void> {
  const { api, session, recorder } = context;
  const { control, allowWrites } = session.target;
  if (api.webhooks.length === 0) return;
  const received = control && allowWrites ? await collect(context, control) : undefined;
  const family = 'signatures-limits';

  for (const webhook of api.webhooks.filter(({ isCallback }) => !isCallback)) {
    const subject = { operation: `webhook ${webhook.type}`, family, pointer: webhook.pointer } as const;
    const deliveries = received?.deliveries.filter((delivery) => webhookOf(api, delivery) === webhook) ?? [];
    const holdAll = (check: string, rule: (delivery: Delivery) => unknown): Promise<unknown> =>
      recorder.record({ ...subject, check }, async () => {
        if (!received) throw new Skip("it takes a sandbox's controlUrl and --allow-writes to cause a delivery");
        if (deliveries.length === 0) throw new Skip('no such delivery arrived');
        for (const delivery of deliveries) await rule(delivery);
      });
    await holdAll('deliveries match their schema', (delivery) => expectBody(api, webhook, delivery));
    await holdAll('deliveries have their headers', (delivery) => expectHeaders(api, webhook, delivery));
    if (api.webhookProof)
      await holdAll('deliveries prove their sender', (delivery) => expectProof(api, received?.secret ?? '', delivery));
  }
  if (!received) return;
  await recorder.record(
    { operation: WHOLE_API, family, check: 'deliveries are of a declared type', pointer: '/webhooks' },
    () => {
      if (received.deliveries.length === 0) throw new Skip('no delivery arrived');
      const stranger = received.deliveries.find((delivery) => !webhookOf(api, delivery));
      if (stranger)
        fail(
          `a declared type at ${api.webhookDelivery.type}`,
          String(valueAt(stranger.json, api.webhookDelivery.type ?? '')),
        );
    },
  );
}

function fail(expected: string, actual: string): never {
  throw new Mismatch(expected, undefined, actual);
}

function webhookOf({ webhooks, webhookDelivery }: Api, { json }: Delivery): Webhook | undefined {
  const place = webhookDelivery.type;
  return place === undefined ? webhooks[0] : webhooks.find(({ type }) => type === valueAt(json, place));
}

async function collect(
  { api, session }: Context,
  control: Control,
): Promise<{ deliveries: Delivery[]; secret: string }> {
  const deliveries: Delivery[] = [];
  const receive: Handler = async (request) => {
    const bytes = new Uint8Array(await request.arrayBuffer());
    const json = jsonOrNothing(new TextDecoder().decode(bytes));
    deliveries.push({ url: request.url, headers: request.headers, bytes, json, time: await session.now() });
    return new Response(api.webhookDelivery.reply.body, { status: api.webhookDelivery.reply.status });
  };
  const receiver = await listen(session.target.wrapDeliveries?.(receive) ?? receive);
  try {
    const { id, secret } = await control.subscribe({ url: `${receiver.url}/webhooks` });
    session.masker.add(secret, 'the webhook secret');
    try {
      await control.emitSamples();
      const isComplete = (): boolean =>
        api.webhooks.every(
          (each) => each.isCallback || deliveries.some((delivery) => webhookOf(api, delivery) === each),
        );
      for (let waited = 0; waited < QUIET_MS && !isComplete(); waited += 50) await sleep(50);
    } finally {
      await control.unsubscribe(id);
    }
    return { deliveries, secret };
  } finally {
    await receiver.close();
  }
}

function expectBody(api: Api, { body, dedupe }: Webhook, { json, headers }: Delivery): void {
  const content = body?.contents[0];
  if (content?.kind !== 'json') throw new Skip('the spec gives it no JSON schema');
  if (mediaTypeOf(headers) !== content.mediaType)
    fail(`Content-Type ${content.mediaType}`, mediaTypeOf(headers) || 'none');
  if (json === undefined) fail('a JSON body', 'a body that does not parse');
  const issues = issuesIn(api, content.schema, 'response', json);
  if (issues.length > 0) fail('a body that matches the schema', describeIssues(issues));
  const missing = dedupe.find((pointer) => valueAt(json, pointer) === undefined);
  if (missing) fail(`${missing}, by which a repeated delivery is known`, 'no such field');
}

function expectHeaders(api: Api, { parameters }: Webhook, { headers, json }: Delivery): void {
  const declared = parameters.filter((each) => each.in === 'header' && (each.required || headers.has(each.name)));
  const repeated = Object.entries(api.webhookDelivery.headers ?? {});
  if (declared.length + repeated.length === 0) throw new Skip('no header is required');
  for (const { name, schema } of declared) {
    const fault = headerFault(api, schema, headers.get(name));
    if (fault) fail(`the header ${name} as declared`, `a delivery in which it ${fault}`);
  }
  for (const [name, pointer] of repeated) {
    if (headers.get(name) !== String(valueAt(json, pointer)))
      fail(`${name} to repeat ${pointer}`, headers.get(name) ?? 'no such header');
  }
}

async function expectProof(
  { webhookProof: proof }: Api,
  secret: string,
  { url, headers, bytes, json, time }: Delivery,
): Promise<void> {
  if (proof?.kind !== 'hmac') {
    if (headers.get('authorization') === `Bearer ${secret}`) return;
    return fail(
      'the webhook secret as a bearer token',
      headers.has('authorization') ? 'another token' : 'no Authorization header',
    );
  }
  const header = headers.get(proof.header);
  const verdict =
    header === null ? 'missing' : await verifyBody(proof, [secret], bytes, header, time, { headers, url });
  if (verdict !== 'valid')
    fail(`a valid ${proof.header}`, verdict === 'mismatch' ? 'one that does not match' : `one that is ${verdict}`);
  const sent = proof.bodyTimestamp === undefined ? undefined : String(valueAt(json, proof.bodyTimestamp));
  if (sent !== undefined && !isFresh(proof, Date.parse(sent), time))
    fail(`a recent time at ${proof.bodyTimestamp}`, sent);
}
