import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listen } from '../../../conformance/http/listen.js';
import { createSandbox } from '../../../sandbox/index.js';
import { typeErrors } from '../../../testing/compile.js';
import { generateFixture, scratchFolder } from '../../../testing/fixture.js';
import { requireProgram } from '../../../testing/programs.js';
import { buildModel } from '../../model/index.js';
import { loadApi } from '../../pipeline/spec-to-model.js';
import { listApis } from '../../support/project.js';
import { awkwardApi, SHELL_TEXT } from '../testing/awkward-api.js';
import { operationSamples } from './index.js';
import { SANDBOX_PORT, sandboxSetup } from './sandbox-setup.js';
import { receiverSample } from './typescript.js';
import { variableName, variablesOf } from './variables.js';

const apis = await Promise.all(listApis().map(async (name) => (await loadApi(name)).api));
const modelOf = (document) => buildModel('fixture', document, () => {});
const awkward = modelOf(awkwardApi());
const fixture = await generateFixture(awkwardApi());

const samplesOf = (api, operation, lang) => operationSamples(api, operation).filter((each) => each.lang === lang);

const RUNNERS = { Shell: ['sh', '-eu'], Python: ['python3'], PHP: ['php'] };
const LANGUAGES = Object.keys(RUNNERS);

function requireRunners(context) {
  for (const program of ['curl', 'openssl', 'python3', 'php']) requireProgram(context, program);
}

/** Runs a sample from its standard input, and gives what it printed. */
async function execute(lang, source, options) {
  const [program, ...args] = RUNNERS[lang];
  const running = promisify(execFile)(program, args, options);
  running.child.stdin.end(source);
  return (await running).stdout;
}

/** Runs samples against the generated server, with only the variables that the reference lists. */
async function withServer(context, api, createServer, use) {
  requireRunners(context);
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
  const run = async ({ lang, source }, changes = {}) => {
    received = {};
    const printed = await execute(lang, source, { cwd, env: { ...env, ...changes } });
    return { reply: printed.replace(/^\d+ /, '').trim(), ...received };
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

describe.for(LANGUAGES)('%s samples', (lang) => {
  it.for(apis.map((api) => [api.name, api]))('of %s pass every check of its server', async ([name, api], context) => {
    const { createServer } = await import(`../../../generated/${name}/server.ts`);
    await withServer(context, api, createServer, async (run) => {
      for (const operation of api.operations) {
        const samples = samplesOf(api, operation, lang);
        expect(samples).not.toEqual([]);
        for (const { source, label } of samples) {
          const seen = await run({ lang, source });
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
            lang,
          )[0],
          changes,
        );
      expect(await send('readThing')).toMatchObject({
        reply: 'accepted',
        path: { id: SHELL_TEXT },
        query: { 'filter[a]': SHELL_TEXT, ids: [1, 2] },
        cookies: { note: SHELL_TEXT },
      });
      expect((await send('readThing')).request.headers.get('X-Note')).toBe(SHELL_TEXT.replace(' é', ''));
      const multipart = lang === 'Python' ? [] : ['sendParts'];
      for (const name of ['sendJson', 'sendSigned', 'sendForm', ...multipart]) {
        expect(await send(name), name).toMatchObject({ reply: 'accepted', body: { note: SHELL_TEXT } });
      }
      expect((await send('sendText')).body).toBe(SHELL_TEXT);
      expect((await send('sendExact')).body).toEqual({ amount: 9007199254740993n });
      for (const name of ['sendBytes', ...multipart]) {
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
          lang,
        );
        expect((await run({ lang, source })).body).toEqual({ note: text });
      });
      await fc.assert(property, { seed: 8, numRuns: 20 });
    });
  });
});

it.for(apis.map((api) => [api.name, api]))(
  'the samples of %s run on its sandbox, set up as its reference says',
  async ([name, api], context) => {
    requireRunners(context);
    const setup = sandboxSetup(api, (await createSandbox(name)).credentials);
    for (const lang of LANGUAGES) {
      const lines = [];
      const sandbox = await createSandbox(name, { rateLimits: false, log: (line) => lines.push(line) });
      const { url, close } = await sandbox.listen();
      context.onTestFinished(close);
      const exported = await execute('Shell', `${setup.replace(SANDBOX_PORT, new URL(url).port)}\nenv`, {});
      const env = Object.fromEntries(exported.split('\n').map((line) => line.split(/=(.*)/)));
      const statuses = {};
      // What revokes a key or an endpoint comes last.
      for (const operation of api.operations.toSorted((a, b) => a.destructive - b.destructive)) {
        lines.length = 0;
        await execute(lang, samplesOf(api, operation, lang)[0].source, { env });
        statuses[operation.name] = Number(/ (\d{3}) \(/.exec(lines.find((line) => line.startsWith('-->')))[1]);
      }
      // An id or a password from an example may be unknown there, so not every sample can succeed.
      const found = Object.values(statuses).filter((status) => status !== 404);
      expect(found.filter((status) => status < 300).length / found.length, JSON.stringify(statuses)).toBeGreaterThan(
        0.6,
      );
      expect(found.filter((status) => status >= 500)).toEqual([]);
    }
  },
);
