import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../testing/chromium.js';
import { attempt, emptyFolder, projectWith, root, run, startSandbox } from './testing/project.js';

const APIS = ['baynoy', 'bbpay', 'cake-merchant', 'inopay', 'paylony'];
const ENTRY_POINTS = APIS.flatMap((api) =>
  ['', '/fetch', '/validators', '/server', '/webhooks', '/journal', '/schema'].map(
    (entry) => `@paycontracts/apis/${api}${entry}`,
  ),
);

let tarball = '';
let folder = '';
let options = {};
const nodes = {};

beforeAll(async () => {
  tarball = resolve(root, run(root, 'npm', 'run', '--silent', 'pack:apis', '--', emptyFolder()).trim());
  folder = projectWith(tarball);
  for (const major of [20, 24]) nodes[major] = join(projectWith(`node@${major}`), 'node_modules/node/bin/node');
  const file = join(folder, 'credentials.json');
  const { url } = await startSandbox(join(root, 'bin/paycontracts.js'), root, 'baynoy', '--credentials-out', file);
  const [{ scheme, value }] = JSON.parse(readFileSync(file, 'utf8')).credentials;
  options = { baseUrl: url, auth: { [scheme]: value } };
});

/** Makes a record, and is refused a call, which shows the error class to be the imported one. */
const call = (given) => `(async () => {
  const options = ${JSON.stringify(given)};
  const made = await createClient(options).createCustomer({ body: { name: 'Test Customer' } });
  const auth = { [Object.keys(options.auth)[0]]: 'fake-wrong-key' };
  const error = await createClient({ ...options, auth }).getBalance().catch((error) => error);
  return [typeof made.id, error instanceof ApiError, error.status].join(' ');
})()`;
const CALLED = 'string true 401';
const IMPORT = `import { ApiError, createClient } from '@paycontracts/apis/baynoy';`;
const REQUIRE = `const { ApiError, createClient } = require('@paycontracts/apis/baynoy');`;

function write(name, text) {
  writeFileSync(join(folder, name), text);
  return name;
}

test('publint and attw find nothing', () => {
  const tool = (name, ...args) => attempt(root, join(root, 'node_modules/.bin', name), ...args);
  expect(tool('publint', '--strict', tarball)).toMatchObject({ status: 0 });
  expect(tool('attw', tarball)).toMatchObject({ status: 0 });
});

test('it brings none of the toolchain', () => {
  const installed = readdirSync(join(folder, 'node_modules'));
  expect(installed).toContain('ajv-formats');
  expect(
    installed.filter((name) =>
      /redocly|stoplight|dredd|tsx|esbuild|^typescript|commander|^zod|tanstack|^react/.test(name),
    ),
  ).toEqual([]);
});

test.each(APIS)('importing the %s client loads no other API, validator, server or package', (api) => {
  const entry = write('one.js', `export * from '@paycontracts/apis/${api}';`);
  const { metafile } = buildSync({
    absWorkingDir: folder,
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
  });
  const loaded = Object.keys(metafile.inputs).filter((path) => path !== entry);
  const allowed = new RegExp(
    `^node_modules/@paycontracts/apis/esm/(${api}/(index|calls|types)|_runtime/(client|values)/[\\w/-]+)\\.js$`,
  );
  expect(loaded.length).toBeGreaterThan(1);
  expect(loaded.filter((path) => !allowed.test(path))).toEqual([]);
});

test('its declarations compile from ES modules and CommonJS, and refuse a wrong call', () => {
  const source = `${ENTRY_POINTS.map((name, index) => `export * as entry${index} from '${name}';`).join('\n')}
${IMPORT}
// @ts-expect-error
createClient({ auth: { noSuchScheme: '' } });`;
  const files = [write('types.mts', source), write('types.cts', source)];
  const tsc = join(root, 'node_modules/.bin/tsc');
  expect(attempt(folder, tsc, '--strict', '--noEmit', '--module', 'nodenext', ...files)).toMatchObject({
    stdout: '',
    status: 0,
  });
});

test('zod and query work once their optional peers are installed', () => {
  const project = projectWith(tarball, 'zod@4.6.7', '@tanstack/react-query@5.108.9', 'react@19.3.1');
  const program = `const { zOrder } = await import('@paycontracts/apis/inopay/zod');
const query = await import('@paycontracts/apis/inopay/query');
console.log(String(zOrder.safeParse({}).success), String(Object.keys(query).length > 0));`;
  expect(run(project, process.execPath, '--input-type=module', '--eval', program)).toBe('false true\n');
});

describe.each([20, 24])('on Node %i', (major) => {
  const print = () => `${call(options)}.then((text) => console.log(process.versions.node.split('.')[0], text));`;

  test('an ES module makes a call', () => {
    const imports = ENTRY_POINTS.map((name) => `import '${name}';`).join('\n');
    expect(run(folder, nodes[major], write('call.mjs', imports + IMPORT + print()))).toBe(`${major} ${CALLED}\n`);
  });

  test.each([[[]], [['--no-experimental-require-module']]])('CommonJS makes a call, with the flags %j', (flags) => {
    const file = write('call.cjs', ENTRY_POINTS.map((name) => `require('${name}');`).join('\n') + REQUIRE + print());
    expect(run(folder, nodes[major], ...flags, file)).toBe(`${major} ${CALLED}\n`);
  });
});

test('a bundle makes a call in Chromium', async () => {
  const entry = write('page.js', `${IMPORT} globalThis.called = ${call(options)};`);
  const [bundle] = buildSync({ absWorkingDir: folder, entryPoints: [entry], bundle: true, write: false }).outputFiles;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    // The page shares the sandbox's origin, as it would behind a team's own gateway.
    const address = new URL('/page', options.baseUrl).href;
    await page.route(address, (route) => route.fulfill({ contentType: 'text/html', body: '<title>Call</title>' }));
    await page.goto(address);
    await page.addScriptTag({ content: bundle.text });
    expect(await page.evaluate(() => globalThis.called)).toBe(CALLED);
  } finally {
    await browser.close();
  }
});
