import { bundle } from '../bundle/index.js';
import { lintBundle } from '../lint/lint-bundle.js';
import { isError, listProblems } from '../read/problems.js';
import { count } from '../support/messages.js';
import { emitApi } from './emit.js';
import { describeRun, type GenerateOptions } from './generate.js';
import { forEachSource } from './sources.js';
import { withPlaces } from './spec-to-model.js';

/** Lists every problem of each API, and returns whether none is an error. */
export async function lint(options: Omit<GenerateOptions, 'out'>): Promise<boolean> {
  const run = describeRun(options);
  const verdicts = await forEachSource(run.sources, async (source) => {
    const bundled = await bundle(source.file, run);
    const { api, problems, flaws } = await lintBundle(source, bundled, true);
    // A schema that cannot become a validator shows only when one is emitted.
    if (api) withPlaces(bundled, problems, (warn) => emitApi(api, warn));
    const lines = listProblems([...problems, ...flaws]);
    for (const line of lines) run.reporter.info(line);
    const errors = listProblems(problems.filter(isError)).length;
    const totals = `${count(errors, 'error')}, ${count(lines.length - errors, 'warning')}`;
    run.reporter.info(`${source.name}: ${lines.length > 0 ? totals : 'no problems'}`);
    return errors === 0;
  });
  return verdicts.every(Boolean);
}
