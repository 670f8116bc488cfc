import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { MissingTool } from '../../scripts/support/optional-tools.js';
import { DREDD, PRISM, requireFrom, skipIfMissing } from './installed.js';

afterEach(() => vi.unstubAllEnvs());

it.each([PRISM, DREDD])('the install line of $title names the version that we test with', (peer) => {
  const { devDependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const line = `npm install --save-dev ${peer.package}@${devDependencies[peer.package]}`;
  expect(() => requireFrom(peer, './', [])).toThrow(`${peer.title} is not installed. Install it with: ${line}`);
});

it("finds a tool that only the user's project has", () => {
  const project = mkdtempSync(join(tmpdir(), 'paycontracts-'));
  const folder = join(project, 'node_modules', 'made-up-peer');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(join(folder, 'index.js'), 'module.exports = "found";');
  const peer = { title: 'Peer', package: 'made-up-peer' };
  expect(() => requireFrom(peer, './')).toThrow(MissingTool);

  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(project);
  onTestFinished(() => {
    cwd.mockRestore();
    rmSync(project, { recursive: true });
  });
  expect(requireFrom(peer, './')).toBe('found');
});

it('a missing tool is a skip that shows the install line, but an error in CI', () => {
  vi.stubEnv('CI', '');
  expect(skipIfMissing(new MissingTool(DREDD))).toMatchObject([
    { outcome: 'not-applicable', reason: expect.stringContaining('npm install --save-dev dredd@') },
  ]);
  expect(() => skipIfMissing(new TypeError('another fault'))).toThrow('another fault');
  vi.stubEnv('CI', 'true');
  expect(() => skipIfMissing(new MissingTool(DREDD))).toThrow('Dredd is not installed');
});

it('loading Dredd leaves the handling of rejections as it was', () => {
  const before = process.listeners('unhandledRejection');
  expect(requireFrom(DREDD, './')).toBeTypeOf('function');
  expect(process.listeners('unhandledRejection')).toEqual(before);
});
