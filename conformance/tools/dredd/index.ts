import type { Api } from '../../../scripts/model/types.js';
import type { Result } from '../../run/results.js';
import type { CheckOptions } from '../../run/run-checks.js';
import type { SandboxTarget } from '../../run/target.js';
import { skipIfMissing } from '../installed.js';
import { scenariosOf } from '../scenarios.js';
import { Stage } from '../stage.js';
import { runDredd } from './dredd.js';
import { scenarioHooks } from './hooks.js';
import { dreddView } from './view.js';

/** Has Dredd send each request example to a sandbox, and each request that provokes a documented error. */
export function replayWithDredd(api: Api, options: CheckOptions, target: SandboxTarget): Promise<Result[]> {
  return replay(api, options, target).catch(skipIfMissing);
}

async function replay(api: Api, options: CheckOptions, target: SandboxTarget): Promise<Result[]> {
  const stage = new Stage(api, target, options);
  const all = scenariosOf(api, options.operations);
  const scenarios = all.filter(({ unreachable }) => !unreachable);
  const sandbox = await stage.listen();
  try {
    await runDredd(dreddView(scenarios), sandbox.url, target.timeoutMs, scenarioHooks(api, stage, scenarios));
  } finally {
    await sandbox.close();
  }
  const { recorder } = stage;
  // Dredd only warns of a hook file that it cannot load, or of a response that it cannot read.
  if (recorder.results.length !== scenarios.length)
    throw new Error(`Dredd ran ${recorder.results.length} of ${scenarios.length} transactions`);
  for (const { subject, unreachable } of all) {
    if (unreachable) await recorder.skip({ ...subject, check: `Dredd gets ${subject.check}` }, unreachable);
  }
  const order = api.operations.map(({ name }) => name);
  return recorder.results.toSorted((a, b) => order.indexOf(a.operation) - order.indexOf(b.operation));
}
