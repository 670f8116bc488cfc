import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readCredentials } from '../../../conformance/run/credentials.js';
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

test('suggests a name for a mistyped one', () => {
  const { status, stderr } = spawnSync(process.execPath, [...COMMAND, 'inopy'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, 'There is no sandbox named "inopy". Did you mean inopay?\n']);
});
