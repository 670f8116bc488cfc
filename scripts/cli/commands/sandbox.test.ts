import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { verifyWebhook } from '@paycontracts/apis/baynoy/webhooks';
import { expect, onTestFinished, test } from 'vitest';
import { readCredentials } from '../../../conformance/run/credentials.js';
import { listenAsShop } from '../../../sandbox/testing/shop-server.js';
import { projectRoot, scratchFolder } from '../../../testing/fixture.js';
import { requireProgram } from '../../../testing/programs.js';
import { loadApi } from '../../pipeline/spec-to-model.js';

const COMMAND = [join(projectRoot, 'bin/paycontracts.js'), 'sandbox'];

test('prints its URL and a curl line that works, writes the credentials, and ends on a signal', async (context) => {
  requireProgram(context, 'curl');
  const file = join(scratchFolder(), 'credentials.json');
  const child = spawn(process.execPath, [...COMMAND, 'inopay', '--credentials-out', file]);
  onTestFinished(() => void child.kill());
  const greeting = String(await once(child.stdout, 'data'));
  const [, port] = /is at http:\/\/127\.0\.0\.1:(\d+)\/v1\n/.exec(greeting);

  const reply = execFileSync('sh', ['-c', `${/curl .*/.exec(greeting)[0]} --silent --noproxy '*'`]);
  expect(JSON.parse(reply)).toMatchObject({ expires_in: 900 });
  expect((await readCredentials(file, (await loadApi('inopay')).api)).credentials.length).toBeGreaterThan(2);
  expect(statSync(file).mode & 0o777).toBe(0o600);

  const second = spawnSync(process.execPath, [...COMMAND, 'inopay', '--port', port], { encoding: 'utf8' });
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining(`Cannot listen on port ${port}`) });

  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

async function serve(...flags) {
  const child = spawn(process.execPath, [...COMMAND, 'baynoy', ...flags]);
  onTestFinished(() => void child.kill());
  const greeting = String(await once(child.stdout, 'data'));
  const printed = text(child.stdout);
  const stop = () => child.kill('SIGINT') && printed;
  return { origin: /http:[^/]*\/\/[^/]+/.exec(greeting)[0], secret: /whsec\w+/.exec(greeting)[0], stop };
}

test('forwards webhooks, and prints a line for each request and webhook', async () => {
  const shop = await listenAsShop((request) => verifyWebhook(request, { secret }));
  const { origin, secret, stop } = await serve('--forward-to', `${shop.origin}/hooks?token=hush`);
  await fetch(`${origin}/_sandbox/emitSamples`, { method: 'POST' });
  expect(shop.events).toMatchObject([{ type: 'payment.succeeded' }]);
  expect((await stop()).replace(/\d+ ms/, 'n ms').split('\n')).toEqual([
    `<-- webhook payment.succeeded to ${shop.origin}/hooks?token=***: 200`,
    '--> POST /_sandbox/emitSamples 200 (n ms)',
    '',
  ]);
});

test('prints only its greeting under --quiet', async () => {
  const { origin, stop } = await serve('--quiet');
  expect((await fetch(`${origin}/_sandbox/emitSamples`, { method: 'POST' })).status).toBe(200);
  expect(await stop()).toBe('');
});

test('refuses to forward to what is no URL', () => {
  const flags = ['baynoy', '--forward-to', 'localhost:3000'];
  const { status, stderr } = spawnSync(process.execPath, [...COMMAND, ...flags], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([
    2,
    'Cannot use --forward-to. A webhook URL must start with http:// or https://.\n',
  ]);
});

test('suggests a name for a mistyped one', () => {
  const { status, stderr } = spawnSync(process.execPath, [...COMMAND, 'inopy'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, 'There is no sandbox named "inopy". Did you mean inopay?\n']);
});
