import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listApis, ROOT, SPECS, specFile } from '../../scripts/support/project.js';
import { assertCovers, assertGenerated, operationIds, PEER_TOOLS, timePeerTools } from '../generators.js';
import { bundlePath, emptyFolder } from '../places.js';
import { runNode } from '../programs.js';
import { atMost, figures, holds, type Row, ratio } from '../report.js';
import { interleave } from '../rounds.js';

const CHANGED_API = 'inopay';
const APIS = listApis();

const ALL_OUTPUTS = ['client', 'fetch', 'validators', 'server', 'webhooks', 'schema', 'zod', 'query'];

/** The packed tool, which can be edited without touching the repository, and a project that uses its five specs. */
class ToolCopy {
  readonly root = emptyFolder('tool');
  readonly project = emptyFolder('project');
  readonly out = join(this.project, 'out');

  constructor() {
    const pack = ['pack', '--loglevel=error', '--pack-destination', this.root];
    const tarball = execFileSync('npm', pack, { cwd: ROOT, encoding: 'utf8' }).trim();
    execFileSync('tar', ['--extract', '--strip-components=1', '--file', tarball], { cwd: this.root });
    // Or else it would find the peers' versions of its packages first.
    symlinkSync(join(ROOT, 'node_modules'), join(this.root, 'node_modules'), 'junction');
  }

  /** Gives the time, and the APIs that were not reported as up to date. With no `emit`, it makes the usual five outputs. */
  async generate(emit?: string[], program = this.root): Promise<{ seconds: number; redone: string[] }> {
    const apis = APIS.map((api) => `  ${api}: ${JSON.stringify({ emit })}\n`).join('');
    writeFileSync(join(this.project, 'paycontracts.yaml'), `version: 1\nout: out\napis:\n${apis}`);
    const { seconds, stdout } = await runNode([join(program, 'bin/paycontracts.js'), 'generate'], {
      cwd: this.project,
    });
    for (const api of APIS) assertGenerated(join(this.out, api), operationIds(bundlePath(api)));
    for (const api of emit ? APIS : []) {
      for (const file of ['schema.ts', 'query.ts'])
        assertCovers(join(this.out, api, file), operationIds(bundlePath(api)));
    }
    return { seconds, redone: APIS.filter((api) => !stdout.includes(`${api}: up to date`)) };
  }

  edit(path: string, pattern: RegExp, replacement: string): void {
    const file = join(this.root, path);
    writeFileSync(file, readFileSync(file, 'utf8').replace(pattern, replacement));
  }
}

async function fromNothing(tool: ToolCopy, emit?: string[], program?: string): Promise<number> {
  rmSync(tool.out, { recursive: true, force: true });
  return (await tool.generate(emit, program)).seconds;
}

async function nothingChanged(tool: ToolCopy): Promise<number> {
  await tool.generate();
  const { seconds, redone } = await tool.generate();
  assert.deepEqual(redone, []);
  return seconds;
}

async function oneChanged(tool: ToolCopy): Promise<{ seconds: number; isAlone: boolean }> {
  await tool.generate();
  const others = APIS.filter((api) => api !== CHANGED_API);
  const writtenAt = (): string => others.map((api) => statSync(join(tool.out, api, 'index.ts')).mtimeMs).join();
  const [before, title] = [writtenAt(), `Edited ${crypto.randomUUID()}`];
  tool.edit(`specs/${CHANGED_API}/openapi.yaml`, /(?<=^ {2}title: ).*/m, title);
  const { seconds, redone } = await tool.generate();
  assert(readFileSync(join(tool.out, CHANGED_API, 'openapi.json'), 'utf8').includes(title));
  return { seconds, isAlone: redone.join() === CHANGED_API && writtenAt() === before };
}

async function noticesHandEdit(tool: ToolCopy): Promise<boolean> {
  await tool.generate();
  const file = join(tool.out, CHANGED_API, 'index.ts');
  const original = readFileSync(file, 'utf8');
  appendFileSync(file, '// edited\n');
  await tool.generate();
  return readFileSync(file, 'utf8') === original;
}

async function noticesNewVersion(tool: ToolCopy): Promise<boolean> {
  tool.edit('package.json', /(?<="version": "[^"]+)"/, '-next"');
  return (await tool.generate()).redone.length === APIS.length;
}

async function peersOnEverySpec(): Promise<number> {
  const lintOptions = ['--config', join(SPECS, 'redocly.yaml')];
  let seconds = 0;
  for (const api of APIS) seconds += await timePeerTools(specFile(api), operationIds(bundlePath(api)), lintOptions);
  return seconds;
}

export const generate: Row = {
  title: 'every spec under specs/, with the tool as it is installed',
  async measure(rounds) {
    const tool = new ToolCopy();
    await tool.generate();
    let isAlwaysAlone = true;
    const subjects = {
      'ours, from nothing': () => fromNothing(tool),
      'ours, from nothing, all eight outputs': () => fromNothing(tool, ALL_OUTPUTS),
      'ours, from nothing, run from source': () => fromNothing(tool, undefined, ROOT),
      'ours, nothing changed': () => nothingChanged(tool),
      'ours, one spec changed': async () => {
        const { seconds, isAlone } = await oneChanged(tool);
        isAlwaysAlone &&= isAlone;
        return seconds;
      },
      [PEER_TOOLS]: peersOnEverySpec,
    };
    const samples = await interleave(rounds, subjects);
    return {
      figures: figures('s', samples),
      targets: [
        atMost('From nothing, over the peers', ratio(samples['ours, from nothing'], samples[PEER_TOOLS]), 0.1),
        atMost(
          'All eight outputs, over the peers',
          ratio(samples['ours, from nothing, all eight outputs'], samples[PEER_TOOLS]),
          0.25,
        ),
        atMost('Nothing changed, over the peers', ratio(samples['ours, nothing changed'], samples[PEER_TOOLS]), 0.02),
        holds('One spec changed: only that API is redone', isAlwaysAlone),
        holds('An output file edited by hand is noticed', await noticesHandEdit(tool)),
        holds('A new version of the tool is noticed', await noticesNewVersion(tool)),
      ],
    };
  },
};
