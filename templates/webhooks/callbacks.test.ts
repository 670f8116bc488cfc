import { join } from 'node:path';
import { expect, test } from 'vitest';
import { typeErrors } from '../../testing/compile.js';
import { casePath, generateFixture } from '../../testing/fixture.js';

test('a callback has a type, a validator and a verifier', async () => {
  const { dir, load } = await generateFixture(casePath('callbacks'));
  const { PayoutSettledWebhook } = await load('validators');
  const isValid = (value) => !PayoutSettledWebhook['~standard'].validate(value).issues;
  expect([isValid({ settledCents: 5 }), isValid({})]).toEqual([true, false]);

  const { verifyWebhook } = await load('webhooks');
  const delivery = { body: '{"settledCents":5}', headers: {} };
  const event = await verifyWebhook(delivery, { verify: () => true });
  expect([event.type, event.known, event.reply().status]).toEqual(['payoutSettled', true, 204]);
  await expect(verifyWebhook(delivery, { verify: () => false })).rejects.toMatchObject({ reason: 'invalid_proof' });

  const use = `import type { WebhookPayloads } from ${JSON.stringify(join(dir, 'webhooks.js'))};
    export const good: WebhookPayloads['payoutSettled'] = { settledCents: 5 };
    // @ts-expect-error: settledCents is required
    export const bad: WebhookPayloads['payoutSettled'] = {};`;
  expect(typeErrors({ 'use.ts': use })).toEqual([]);
});

test('callbacks are shared where alike, told apart where not, and leave a sole webhook as it was', async () => {
  const post = (status) => ({ post: { responses: { [status]: { description: 'Received' } } } });
  const calling = (operationId, done) => ({ post: { ...post(200).post, operationId, callbacks: { done } } });
  const shared = { $ref: '#/components/callbacks/done' };
  const { load } = await generateFixture({
    openapi: '3.1.0',
    info: { title: 'Callbacks', version: '1' },
    'x-webhook-proof': { kind: 'standard-webhooks' },
    webhooks: { changed: post(200) },
    components: { callbacks: { done: { '{$request.body#/url}': post(202) } } },
    paths: {
      '/a': calling('a', shared),
      '/b': calling('b', shared),
      '/c': calling('c', { '{$request.body#/url}': post(204) }),
    },
  });
  const { signWebhook, verifyWebhook } = await load('webhooks');
  const secret = 'whsec_ZmFrZQ==';
  const signed = await signWebhook({}, { secret });
  const events = await Promise.all(
    [undefined, 'done', 'c.done'].map((type) => verifyWebhook(signed, { secret, type })),
  );
  expect(events.map((event) => `${event.type} ${event.reply().status}`)).toEqual([
    'changed 200',
    'done 202',
    'c.done 204',
  ]);
});
