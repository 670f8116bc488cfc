import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listen } from '../../../conformance/http/listen.js';
import { typeErrors } from '../../../testing/compile.js';
import { generateFixture, scratchFolder } from '../../../testing/fixture.js';
import { requireProgram } from '../../../testing/programs.js';
import { buildModel } from '../../model/index.js';
import { loadApi } from '../../pipeline/spec-to-model.js';
import { listApis } from '../../support/project.js';
import { awkwardApi, SHELL_TEXT } from '../testing/awkward-api.js';
import { operationSamples } from './index.js';
import { receiverSample } from './typescript.js';
import { variableName, variablesOf } from './variables.js';

const apis = await Promise.all(listApis().map(async (name) => (await loadApi(name)).api));
const modelOf = (document) => buildModel('fixture', document, () => {});
const awkward = modelOf(awkwardApi());
const fixture = await generateFixture(awkwardApi());

const samplesOf = (api, operation, lang) => operationSamples(api, operation).filter((each) => each.lang === lang);

/** Runs curl samples against the generated server, with only the variables that the reference lists. */
async function withServer(context, api, createServer, use) {
  for (const program of ['curl', 'openssl']) requireProgram(context, program);
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'upload.bin'), 'uploaded bytes');
  const secretOf = (name) => (name.endsWith('_SIGNING_KEY') ? 'fake_signing_key' : 'sk_test_fake');
  const scopes = api.schemes.flatMap((scheme) => Object.keys(scheme.scopes));
  let received = {};
  const app = createServer({
    rateLimits: false,
    authenticate: ({ value }) =>
      value === 'sk_test_fake' ? { id: 'me', scopes, signingKey: 'fake_signing_key' } : null,
    fallback: (input) => {
      received = input;
      return new Response('accepted');
    },
  });
  const server = await listen(app.fetch);
  const env = {
    PATH: process.env.PATH,
    [variableName(api, 'url')]: server.url + api.basePath,
    ...Object.fromEntries(variablesOf(api).map(({ name }) => [name, secretOf(name)])),
  };
  const run = async (source, changes = {}) => {
    received = {};
    const { stdout } = await promisify(execFile)('sh', ['-eu', '-c', source], { cwd, env: { ...env, ...changes } });
    return { reply: stdout, ...received };
  };
  try {
    await use(run);
    expect(readdirSync(cwd)).toEqual(['upload.bin']);
  } finally {
    await server.close();
  }
}

it('writes TypeScript that compiles for every operation and webhook', () => {
  const sources = [...apis, awkward].flatMap((api) =>
    [
      ...api.operations.map((operation) => [operation.name, samplesOf(api, operation, 'TypeScript')]),
      ...api.webhooks.map((webhook) => [webhook.payloadName, [{ source: receiverSample(api, webhook) }]]),
    ].map(([name, [{ source }]]) => [
      `${api.name}-${name}.ts`,
      source.replace('@paycontracts/apis/fixture', `${fixture.dir}/index.js`),
    ]),
  );
  expect(typeErrors(Object.fromEntries(sources))).toEqual([]);
});

describe('curl samples', () => {
  it.for(apis.map((api) => [api.name, api]))('of %s pass every check of its server', async ([name, api], context) => {
    const { createServer } = await import(`../../../generated/${name}/server.ts`);
    await withServer(context, api, createServer, async (run) => {
      for (const operation of api.operations) {
        const samples = samplesOf(api, operation, 'Shell');
        expect(samples.map(({ label }) => label)).toContain('curl');
        for (const { source, label } of samples) {
          const seen = await run(source);
          expect([seen.reply, seen.operation], source).toEqual(['accepted', operation.name]);
          const { signature } = operation;
          const isSigned = signature?.required || label === 'curl, signed';
          if (signature) expect(seen.request.headers.has(signature.header), source).toBe(isSigned);
        }
      }
    });
  });

  it('deliver awkward text unchanged, in every kind of request', async (context) => {
    await withServer(context, awkward, (await fixture.load('server')).createServer, async (run) => {
      const send = (name, changes) =>
        run(
          samplesOf(
            awkward,
            awkward.operations.find((each) => each.name === name),
            'Shell',
          )[0].source,
          changes,
        );
      expect(await send('readThing')).toMatchObject({
        reply: 'accepted',
        path: { id: SHELL_TEXT },
        query: { 'filter[a]': SHELL_TEXT, ids: [1, 2] },
        cookies: { note: SHELL_TEXT },
      });
      expect((await send('readThing')).request.headers.get('X-Note')).toBe(SHELL_TEXT.replace(' é', ''));
      for (const name of ['sendJson', 'sendSigned', 'sendForm', 'sendParts']) {
        expect(await send(name), name).toMatchObject({ reply: 'accepted', body: { note: SHELL_TEXT } });
      }
      expect((await send('sendText')).body).toBe(SHELL_TEXT);
      expect((await send('sendExact')).body).toEqual({ amount: 9007199254740993n });
      for (const name of ['sendBytes', 'sendParts']) {
        expect(new TextDecoder().decode((await send(name)).rawBody)).toContain('uploaded bytes');
      }
      expect((await send('sendSigned', { FIXTURE_SIGNING_KEY: 'another' })).reply).toContain('does not match the body');
    });
  });

  it('sign and deliver any text', async (context) => {
    await withServer(context, awkward, (await fixture.load('server')).createServer, async (run) => {
      const texts = fc.string({ unit: fc.constantFrom(...`'"\\$\`!%\n\t\0 (){}@#&;|*~a😀`) });
      const property = fc.asyncProperty(texts, async (text) => {
        const api = modelOf(awkwardApi(text));
        const [{ source }] = samplesOf(
          api,
          api.operations.find(({ name }) => name === 'sendSigned'),
          'Shell',
        );
        expect((await run(source)).body).toEqual({ note: text });
      });
      await fc.assert(property, { seed: 8, numRuns: 20 });
    });
  });
});
