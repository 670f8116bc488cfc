import { bundle } from '../bundle/index.js';
import { startLint } from '../lint/lint-bundle.js';
import { warmUpRedocly } from '../lint/redocly-thread.js';
import { isError, listProblems } from '../read/problems.js';
import { count } from '../support/messages.js';
import { DEFAULT_OUTPUTS } from './emit.js';
import { describeRun, type GenerateOptions } from './generate.js';
import { forEachSource } from './sources.js';
import { emitFiles } from './spec-to-files.js';

/** Lists every problem of each API, and returns whether none is an error. */
export async function lint(options: Omit<GenerateOptions, 'out'>): Promise<boolean> {
  const { sources, project, reporter } = describeRun(options);
  const verdicts = await forEachSource(sources, async (source) => {
    warmUpRedocly();
    const bundled = await bundle(source.file, source);
    const { api, finish } = await startLint(source, bundled, { root: project.root, isThorough: true });
    const { problems, flaws } = await finish();
    // A schema that cannot become a validator shows only when one is emitted. The slow outputs find nothing more.
    const emit = source.emit?.filter((name) => DEFAULT_OUTPUTS.includes(name));
    if (api) await emitFiles({ ...source, emit }, api, bundled, problems);
    const lines = listProblems([...problems, ...flaws]);
    for (const line of lines) reporter.info(line);
    const errors = listProblems(problems.filter(isError)).length;
    const totals = `${count(errors, 'error')}, ${count(lines.length - errors, 'warning')}`;
    reporter.info(`${source.name}: ${lines.length > 0 ? totals : 'no problems'}`);
    return errors === 0;
  });
  return verdicts.every(Boolean);
}
