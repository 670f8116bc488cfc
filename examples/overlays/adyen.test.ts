import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { generate } from '../../scripts/pipeline/generate.js';
import { dropped, failureOf, json, stubFetch } from '../../templates/runtime/client/testing/replies.js';
import { scratchFolder } from '../../testing/fixture.js';

const DOCUMENT = fileURLToPath(new URL('../../../shared/corpus/adyen-checkout-v71.json', import.meta.url));
const overlays = [fileURLToPath(new URL('./adyen.yaml', import.meta.url))];
const RUNNING = { status: 409, errorCode: '704', message: 'request already processed or in progress' };
const body = { amount: { value: 500, currency: 'EUR' }, paymentMethod: { number: '1234 5678', cvc: '987' } };

describe.skipIf(!existsSync(DOCUMENT))('the Adyen overlay (needs ../shared/corpus)', () => {
  const warnings = [];
  let out = '';
  beforeAll(async () => {
    out = scratchFolder();
    const reporter = { info() {}, warn: (text) => warnings.push(text) };
    await generate({ apis: [DOCUMENT], overlays, out, emit: ['client'], reporter });
  });

  async function pay(answers, hooks) {
    const { createClient } = await import(join(out, 'adyen-checkout-v71', 'index.ts'));
    const { fetch, sent } = stubFetch(answers);
    const options = { baseUrl: 'http://127.0.0.1', auth: { ApiKeyAuth: 'fake-key' }, retryDelayMs: 0, fetch, hooks };
    return { sent, paying: createClient(options).postPayments({ body }) };
  }

  it('names only fields that the document has', () => {
    expect(warnings.filter((text) => text.includes('[extension-'))).toEqual([]);
  });

  it('keeps one key through a lost reply and a 704', async () => {
    const { sent, paying } = await pay([dropped, json(RUNNING, 409), json({ resultCode: 'Authorised' })]);
    expect(await paying).toEqual({ resultCode: 'Authorised' });
    const keys = sent.map(({ headers }) => headers['idempotency-key']);
    expect(keys).toEqual([expect.any(String), keys[0], keys[0]]);
  });

  it('never takes a 704 for a failed payment', async () => {
    expect((await failureOf((await pay(json(RUNNING, 422))).paying)).name).toBe('OutcomeUnknownError');
  });

  it('reads a refusal, and masks the card', async () => {
    const refusal = {
      status: 422,
      errorCode: '14_030',
      message: 'Missing',
      errorType: 'validation',
      pspReference: 'P1',
    };
    const logged = [];
    const { paying } = await pay(json(refusal, 422), { onRequest: (event) => logged.push(event.body) });
    expect(await failureOf(paying)).toMatchObject({
      name: 'ApiError',
      code: '14_030',
      details: 'validation',
      requestId: 'P1',
    });
    expect(JSON.stringify(logged)).toMatch(/^(?!.*(1234|987)).*EUR/);
  });
});
