import { createSandbox } from '../../sandbox/index.js';
import type { Api } from '../../scripts/model/types.js';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { failuresOf } from '../run/results.js';
import { runChecks } from '../run/run-checks.js';
import { type Handler, sandboxTarget } from '../run/target.js';
import { type Fault, inFrontOf } from './fault.js';

const loaded = new Map<string, Promise<Api>>();

/** One object for each API, so that its schemas are compiled once. */
export function apiNamed(name: string): Promise<Api> {
  const api = loaded.get(name) ?? loadApi(name).then((each) => each.api);
  loaded.set(name, api);
  return api;
}

/** What our checks of the fault's operation find wrong with a sandbox that has the fault in front of it. */
export async function failuresUnder(fault: Fault, seed = 1): Promise<ReturnType<typeof failuresOf>> {
  const api = await apiNamed(fault.api);
  const target = await sandboxTarget(() => createSandbox(fault.api, { seed }));
  const crashes: unknown[] = [];
  const spoil = (next: Handler): Handler => {
    const spoiled = inFrontOf(next, fault, api, target.credentials);
    return (request) =>
      spoiled(request).catch((error: unknown) => {
        crashes.push(error);
        throw error;
      });
  };
  if (fault.operation === 'webhooks') target.wrapDeliveries = spoil;
  else target.fetch = spoil(target.fetch);
  const { results } = await runChecks(api, target, {
    seed,
    operations: [fault.operation],
    skips: ['search', 'lifecycle'],
  });
  // The checks would report a wrapper that throws as a lost reply, and the fault would seem caught.
  if (crashes.length > 0) throw new Error(`The wrapper of "${fault.name}" threw`, { cause: crashes[0] });
  return failuresOf(results);
}
