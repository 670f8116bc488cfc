import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { generate } from '../../scripts/pipeline/generate.js';
import { typeErrors } from '../compile.js';
import { scratchFolder } from '../fixture.js';
import { AWKWARD_TEXTS, awkwardDocument, CANARY, wireNames } from './testing/awkward-document.js';
import { connect, sourcesIn } from './testing/round-trip.js';

const piece = fc.oneof(fc.constantFrom(...AWKWARD_TEXTS), fc.string({ unit: 'binary', minLength: 1, maxLength: 3 }));
const mixture = fc.string({ unit: piece, minLength: 1, maxLength: 3 });
const textSets = fc.uniqueArray(mixture, { minLength: 20, maxLength: 20, selector: (text) => wireNames(text).query });

// The sets are drawn first, so that one run of the compiler serves them all.
const DOCUMENTS = [AWKWARD_TEXTS, ...fc.sample(textSets, { seed: 7, numRuns: 4 })].map((texts, position) => ({
  name: `awkward${position}`,
  texts,
}));

describe('awkward text in every name and description', () => {
  let folder = '';
  const outputOf = (name) => join(folder, 'deep', 'out', name);

  beforeAll(async () => {
    folder = scratchFolder();
    const apis = DOCUMENTS.map(({ name, texts }) => {
      writeFileSync(join(folder, `${name}.json`), JSON.stringify(awkwardDocument(texts)));
      return join(folder, `${name}.json`);
    });
    await generate({ apis, out: outputOf('') });
  });

  it('names no file, inside the output or outside', () => {
    expect(readdirSync(folder).sort()).toEqual([...DOCUMENTS.map(({ name }) => `${name}.json`), 'deep']);
    expect(readdirSync(join(folder, 'deep'))).toEqual(['out']);
    const listings = DOCUMENTS.map(({ name }) => readdirSync(outputOf(name)).sort());
    for (const listing of listings) expect(listing).toEqual(listings[0]);
  });

  it('compiles under strict tsc', () => {
    expect(typeErrors(DOCUMENTS.flatMap(({ name }) => sourcesIn(outputOf(name))))).toEqual([]);
  });

  it.each(DOCUMENTS)('$name runs, keeps each text whole and executes none', async ({ name, texts }) => {
    const prototypeKeys = Reflect.ownKeys(Object.prototype);
    for (const file of sourcesIn(outputOf(name))) await import(file);
    const validators = await import(join(outputOf(name), 'validators.ts'));
    const { api, call } = await connect(outputOf(name));
    expect([api.operations.length, api.webhooks.length, api.schemas.length]).toEqual(Array(3).fill(texts.length));

    for (const text of texts) {
      const label = JSON.stringify(text);
      const names = wireNames(text);
      const operation = api.operations.find(({ operationId }) => operationId === text);
      const body = { [text]: text };
      const input = { path: { [names.path]: 'p' }, query: { [names.query]: names.query }, body };
      const seen = await call(operation.name, input, { status: 200, body });
      expect.soft(seen.error?.message, label).toBeUndefined();
      expect.soft([seen.operation, seen.credential?.scheme], label).toEqual([operation.name, text]);
      for (const [part, sent] of Object.entries(input)) {
        expect.soft(Object.entries(seen.received?.[part] ?? {}), label).toEqual(Object.entries(sent));
      }
      expect.soft(Object.entries(seen.result ?? {}), label).toEqual([[text, text]]);

      const { payloadName } = api.webhooks.find(({ type }) => type === text);
      expect.soft(validators[payloadName].validate(body).issues, label).toBeUndefined();
      expect.soft(validators[payloadName].validate({ [text]: 0 }).issues?.[0].path, label).toEqual([text]);
      expect.soft((await call(operation.name, { ...input, body: {} })).error?.status, label).toBe(400);
    }
    expect(CANARY in globalThis).toBe(false);
    expect(Reflect.ownKeys(Object.prototype)).toEqual(prototypeKeys);
  });
});
