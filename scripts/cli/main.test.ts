import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { describe, expect, it, onTestFinished } from 'vitest';
import { BIN, edit, TILL, workspace } from '../testing/workspace.js';

function run(args, cwd, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    env: { ...process.env, GITHUB_ACTIONS: '', ...env },
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

const COMMANDS = readdirSync(new URL('./commands', import.meta.url)).flatMap(
  (file) => /^([a-z-]+)\.ts$/.exec(file)?.[1] ?? [],
);

describe('usage', () => {
  it.each(COMMANDS)('%s --help has an example', async (name) => {
    let help = '';
    const program = new Command('paycontracts').configureOutput({ writeOut: (text) => (help += text) });
    (await import(`./commands/${name}.ts`)).default(program);
    program.commands[0].outputHelp();
    expect(help).toMatch(new RegExp(`Examples?:\\n.*paycontracts ${name}`));
  });

  it.each([
    [['genrate'], 'Did you mean generate?'],
    [['generate', '--outt', 'x'], 'Did you mean --out?'],
    [['lint', 'inopya'], 'Did you mean inopay?'],
  ])('%j gets a suggestion', (args, hint) => {
    expect(run(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(hint) });
  });
});

it('writes the same bytes from another folder, locale and time zone', async () => {
  const space = workspace({ 'deep/er/till.yaml': TILL });
  await space.generate({ apis: ['deep/er/till.yaml'] });
  const env = { LC_ALL: 'tr_TR.UTF-8', TZ: 'Pacific/Kiritimati' };
  expect(run(['generate', 'till.yaml', '--out', '../../other'], space.path('deep/er'), env).status).toBe(0);
  expect(space.snapshot('other')).toEqual(space.snapshot());
  expect(Object.values(space.snapshot()).join()).not.toContain(space.path(''));
});

it("serves a team's project: what to install, how to mend stale output, and where a fault is", () => {
  // Outside this project, so that none of its packages is found.
  const project = mkdtempSync(join(tmpdir(), 'paycontracts-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const save = (text) => writeFileSync(join(project, 'my till.yaml'), text);
  const args = ['my till.yaml', '--out', 'src/pay'];

  save(TILL);
  const { stdout } = run(['generate', ...args], project);
  const { dependencies } = JSON.parse(readFileSync(join(project, 'src/pay/package.json'), 'utf8'));
  expect(dependencies).toHaveProperty('ajv-formats');
  expect(stdout).toContain(
    `npm install ${Object.entries(dependencies)
      .map((entry) => entry.join('@'))
      .join(' ')}`,
  );

  save(edit(TILL, 'createSale', 'createReceipt'));
  const stale = run(['check', ...args], project);
  expect(stale.status).toBe(1);
  expect(stale.stderr).toContain('src/pay/my till/index.ts: out of date');
  expect(stale.stderr).toContain("To fix: npx paycontracts generate 'my till.yaml' --out src/pay");

  save('');
  expect(run(['generate', ...args], project)).toEqual({
    status: 2,
    stdout: '',
    stderr: 'my till.yaml:1:1: the file is empty\n',
  });
});

it.each(['lint', 'generate', 'check', 'docs'])("a bare %s fails on the project's own broken spec", (command) => {
  const space = workspace({ '.git/HEAD': '', 'specs/ledger/openapi.yaml': 'openapi: [' });
  expect(run([command], space.path(''), { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: space.path('') })).toEqual({
    status: 2,
    stdout: 'Using ledger from specs/.\n',
    stderr: expect.stringMatching(/^specs\/ledger\/openapi.yaml:1:.*\n::error file=specs\/ledger\/openapi.yaml,line=1/),
  });
});
