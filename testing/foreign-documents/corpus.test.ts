import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { generate } from '../../scripts/pipeline/generate.js';
import { typeErrors } from '../compile.js';
import { projectRoot, scratchFolder } from '../fixture.js';
import { connect, sourcesIn } from './testing/round-trip.js';
import { sampleBody, sampleParameters } from './testing/samples.js';

const CORPUS = join(projectRoot, '..', 'shared', 'corpus');

/** The counts of operations are those of the corpus's own README. */
const DOCUMENTS = [
  { name: 'museum', extension: 'yaml', operations: 8 },
  { name: 'adyen-checkout-v71', extension: 'json', operations: 28 },
  { name: 'paystack', extension: 'yaml', operations: 163 },
  { name: 'sumup', extension: 'yaml', operations: 39 },
];

function sampleInput(api, operation, content = operation.body?.contents[0]) {
  const body = sampleBody(api, content, 'request');
  return { ...sampleParameters(api, operation), ...(content && { body, mediaType: content.mediaType }) };
}

function sampleReply(api, { status, success, contents }) {
  const number = status === 'default' ? (success ? 200 : 599) : Number(status.replace('XX', '98'));
  return { status: number, body: sampleBody(api, contents[0], 'response') };
}

describe.skipIf(!existsSync(CORPUS))('published documents (needs ../shared/corpus)', () => {
  let out = '';
  beforeAll(async () => {
    out = scratchFolder();
    await generate({ apis: DOCUMENTS.map(({ name, extension }) => join(CORPUS, `${name}.${extension}`)), out });
  });

  it('compile under strict tsc', () => {
    expect(typeErrors(DOCUMENTS.flatMap(({ name }) => sourcesIn(join(out, name))))).toEqual([]);
  });

  describe.each(DOCUMENTS)('$name', ({ name, operations }) => {
    let pair = {};
    beforeAll(async () => {
      pair = await connect(join(out, name));
    });

    it('carries every operation to its handler and back, in each media type', async () => {
      const { api, call } = pair;
      expect(api.operations).toHaveLength(operations);
      for (const operation of api.operations) {
        const reply = sampleReply(
          api,
          operation.responses.find(({ success }) => success),
        );
        for (const content of operation.body?.contents ?? [undefined]) {
          const input = sampleInput(api, operation, content);
          // Paystack offers one list as a form too, which has no way to hold it.
          if (content?.kind === 'form' && Array.isArray(input.body)) continue;
          const seen = await call(operation.name, input, reply);
          const label = `${operation.name} ${content?.mediaType ?? ''}`;
          expect.soft(seen.error?.message, label).toBeUndefined();
          expect.soft(seen.operation, label).toBe(operation.name);
          for (const [part, sent] of Object.entries(input)) expect.soft(seen.received?.[part], label).toEqual(sent);
          expect.soft(seen.result, label).toEqual(reply.body);
        }
      }
    });

    it('throws every declared failure with its status and body', async () => {
      const { api, call } = pair;
      for (const operation of api.operations) {
        const input = sampleInput(api, operation);
        for (const response of operation.responses.filter(({ status, success }) => !success && status[0] !== '3')) {
          const reply = sampleReply(api, response);
          const { error, operation: reached } = await call(operation.name, input, reply);
          const label = `${operation.name} ${response.status}`;
          expect.soft([reached, error?.status], label).toEqual([operation.name, reply.status]);
          expect.soft(error?.body, label).toEqual(reply.body);
        }
      }
    });
  });
});
