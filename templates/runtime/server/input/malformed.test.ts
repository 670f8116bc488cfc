import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { loadApi } from '../../../../scripts/pipeline/spec-to-model.js';
import { stringifyJson } from '../../values/json.js';
import { anyone } from '../testing/requests.js';
import { spoiledRequests } from '../testing/spoil.js';

const RUNS = 150;
const text = expect.any(String);

/** The fields of each error body, written apart from the specs. The details are left to the spec's own schema. */
const ERROR_BODIES = {
  baynoy: ({ error }) => ({ ok: false, error: { code: text, message: text, details: error?.details } }),
  bbpay: ({ errors }, status) => ({ timestamp: text, status, error: text, message: text, path: text, errors }),
  'cake-merchant': () => ({ error: text }),
  inopay: ({ details }) => ({ code: text, message: text, details, request_id: text }),
  paylony: () => ({ success: false, status: expect.stringMatching(/^\d{2,3}$/), message: text }),
};

describe.each(Object.keys(ERROR_BODIES))('%s', async (name) => {
  const { api } = await loadApi(name);
  const { createServer } = await import(`../../../../generated/${name}/server.ts`);
  const { operationChecks } = await import(`../../../../generated/${name}/checks.ts`);

  test.each(api.operations)('$name answers malformed requests with no 500, in the error shape', async (operation) => {
    const onError = vi.fn();
    const fallback = ({ body }) => new Response(stringifyJson(body));
    const app = createServer({ authenticate: anyone, rateLimits: false, fallback, onError });
    const { responses } = operationChecks[operation.name];
    const { valid, spoiled } = spoiledRequests(api, operation);
    // If the starting point were refused, the faults below might never be looked at.
    const start = await app.fetch(valid());
    expect(start.status, await start.text()).toBe(200);

    let refused = 0;
    const property = fc.asyncProperty(spoiled, async ({ request, isSurelyInvalid }) => {
      const response = await app.fetch(request());
      expect(onError.mock.calls).toEqual([]);
      if (response.status === 200 && !isSurelyInvalid) return;
      refused++;
      expect(String(response.status)).toMatch(/^4/);
      expect(response.headers.get('content-type')).toBe('application/json');
      const body = await response.json();
      expect(body).toEqual(ERROR_BODIES[name](body, response.status));
      expect((responses[response.status] ?? responses.default)['application/json'](body)).toBeUndefined();
    });
    await fc.assert(property, { seed: 4, numRuns: RUNS });
    expect(refused).toBeGreaterThan(RUNS / 10);
  });
});
