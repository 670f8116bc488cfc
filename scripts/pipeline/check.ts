import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { digest, MANIFEST_FILE } from '../output/freshness.js';
import { listedFiles } from '../output/manifest.js';
import { type Plan, planUpdate } from '../output/plan.js';
import { describeRun, type GenerateOptions, updateOf } from './generate.js';
import { forEachSource } from './sources.js';
import { prepareOutput } from './wanted-files.js';

export interface StaleFile {
  path: string;
  reason: 'missing' | 'out of date' | 'edited by hand' | 'no longer generated';
}

/** The files that `generate` would change. It builds everything afresh, trusts no digest and writes nothing. */
export async function findStaleFiles(options: GenerateOptions = {}): Promise<StaleFile[]> {
  const run = describeRun(options);
  const { out } = run;
  const outputs = await forEachSource(run.sources, (source, onWaiting) => prepareOutput(source, { ...run, onWaiting }));
  const plan = planUpdate(
    out,
    updateOf(
      run,
      outputs.filter((output) => output !== undefined),
    ),
  );
  const reasonFor = (path: string): StaleFile['reason'] => {
    if (!existsSync(join(out, path))) return 'missing';
    return plan.edited.includes(path) ? 'edited by hand' : 'out of date';
  };
  const differing = [...plan.writes.keys()];
  if (differing.length + plan.removals.length === 0 && !isListedRightly(plan)) differing.push(MANIFEST_FILE);
  return [
    ...differing.map((path): StaleFile => ({ path, reason: reasonFor(path) })),
    ...plan.removals.map((path): StaleFile => ({ path, reason: 'no longer generated' })),
  ].map(({ path, reason }) => ({ path: join(out, path), reason }));
}

/** The manifest's digests of the tool and the specs only save time, so a change that alters no file is no finding. */
function isListedRightly({ previous, manifest }: Plan): boolean {
  const [before, after] = [previous, manifest].map((each) => digest([...listedFiles(each)].sort().join()));
  return before === after;
}
