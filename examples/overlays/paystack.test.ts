import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { generate } from '../../scripts/pipeline/generate.js';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { typeErrors } from '../../testing/compile.js';
import { scratchFolder } from '../../testing/fixture.js';

const DOCUMENT = fileURLToPath(new URL('../../../shared/corpus/paystack.yaml', import.meta.url));
const overlays = [fileURLToPath(new URL('./paystack.yaml', import.meta.url))];

describe.skipIf(!existsSync(DOCUMENT))('the Paystack overlay (needs ../shared/corpus)', () => {
  const warnings = [];
  let out = '';
  beforeAll(async () => {
    out = scratchFolder();
    await generate({ apis: [DOCUMENT], overlays, out, reporter: { info() {}, warn: (text) => warnings.push(text) } });
  });

  /** A client whose requests are answered with these bodies in turn. */
  async function answeredWith(...bodies) {
    const { createClient } = await import(join(out, 'paystack', 'index.ts'));
    const queries = [];
    const fetch = (request) => Response.json(bodies[queries.push(new URL(request.url).search) - 1]);
    return { queries, client: createClient({ baseUrl: 'http://127.0.0.1', auth: { bearerAuth: 'fake-key' }, fetch }) };
  }
  const page = (data, meta) => ({ status: true, message: 'Listed', data, meta });

  it('names only fields that the document has', () => {
    expect(warnings.filter((text) => text.includes('[extension-'))).toEqual([]);
  });

  it('unwraps data, and gives a reply without data whole', async () => {
    const paused = { status: true, message: 'Paused' };
    const { client } = await answeredWith({ status: true, message: 'Found', data: { amount: 500 } }, paused);
    expect(await client.transaction_verify({ path: { reference: 'r1' } })).toEqual({ amount: 500 });
    expect(await client.bulkCharge_pause({ path: { code: 'b1' } })).toEqual(paused);
  });

  it('throws when a 200 says that it failed', async () => {
    const { client } = await answeredWith({ status: false, message: 'No such reference', code: 'api_error' });
    await expect(client.transaction_verify({ path: { reference: 'r1' } })).rejects.toMatchObject({ code: 'api_error' });
  });

  it.each([
    ['transaction_list', [{ pageCount: 2 }, { pageCount: 2 }], '?page=2'],
    ['terminal_list', [{ next: 'c2' }, { next: null }], '?next=c2'],
  ])('%s walks every page', async (name, [first, last], query) => {
    const { client, queries } = await answeredWith(page([{ id: 1 }, { id: 2 }], first), page([{ id: 3 }], last));
    const ids = [];
    for await (const { id } of client[name]()) ids.push(id);
    expect([ids, queries]).toEqual([
      [1, 2, 3],
      ['', query],
    ]);
  });

  it('pages the 20 lists that have a page count and the 2 that have a cursor', async () => {
    const { api } = await loadApi(DOCUMENT, { overlays });
    expect(api.operations.filter(({ paging }) => paging)).toHaveLength(22);
  });

  it('types the unwrapped values', () => {
    const use = `import { createClient } from ${JSON.stringify(join(out, 'paystack', 'index.js'))};
      const client = createClient();
      const { amount } = await client.transaction_verify({ path: { reference: 'r1' } });
      for await (const { reference } of client.transaction_list()) reference.startsWith(String(amount));
      // @ts-expect-error: the envelope is gone
      (await client.transaction_verify({ path: { reference: 'r1' } })).data;`;
    expect(typeErrors({ 'use.ts': use })).toEqual([]);
  });
});
