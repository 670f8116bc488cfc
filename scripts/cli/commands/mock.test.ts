import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { listen } from '../../../conformance/http/listen.js';
import { casePath, projectRoot, scratchFolder } from '../../../testing/fixture.js';
import { requireProgram } from '../../../testing/programs.js';

const MOCK = [join(projectRoot, 'bin/paycontracts.js'), 'mock'];

it('prints a call that works, writes its credentials, and ends on Ctrl-C', async (context) => {
  requireProgram(context, 'curl');
  const file = join(scratchFolder(), 'credentials.json');
  const child = spawn(process.execPath, [...MOCK, 'inopay', '--credentials-out', file]);
  onTestFinished(() => void child.kill());
  const exited = once(child, 'exit');
  const greeting = String(await Promise.race([once(child.stdout, 'data'), once(child.stderr, 'data'), exited]));
  expect(greeting).toMatch(/^The inopay mock is at http:\/\/127\.0\.0\.1:\d+\/v1\n/);
  expect(greeting).toContain(JSON.parse(readFileSync(file, 'utf8')).credentials[0].value.clientSecret);

  const curl = /^ {2}(curl .*Bearer.*)$/m.exec(greeting)[1];
  expect(execFileSync('sh', ['-c', `${curl} --noproxy '*' -si`], { encoding: 'utf8' })).toMatch(/^HTTP\/1.1 200/);
  child.kill('SIGINT');
  expect(await exited).toEqual([0, null]);
});

it('says that a port is taken, and ends', async () => {
  const taken = await listen(async () => new Response());
  onTestFinished(taken.close);
  const { port } = new URL(taken.url);
  const { status, stderr } = spawnSync(process.execPath, [...MOCK, casePath('query-names'), '--port', port], {
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(`Cannot listen on port ${port}`) });
});

it('does not write credentials over the document', () => {
  const path = join(scratchFolder(), 'till.yaml');
  copyFileSync(casePath('query-names'), path);
  const { status, stderr } = spawnSync(process.execPath, [...MOCK, path, '--credentials-out', path], {
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('would overwrite') });
  expect(readFileSync(path)).toEqual(readFileSync(casePath('query-names')));
});
