import type { Probe } from '../checks/probe.js';
import { resourcesOf } from '../inference/resources.js';
import { checkAction } from './actions.js';
import { checkCreating } from './creating.js';
import { checkDependants } from './dependants.js';
import { checkGuardedFields } from './guarded-fields.js';
import { checkNesting } from './nesting.js';
import { checkRemoving } from './removing.js';
import { checkSequences } from './sequences.js';
import { checkTotals } from './totals.js';
import { checkUpdating } from './updating.js';
import { checkVersioning } from './versions.js';

/** Follows records of this run's own through the part of their life that the operation plays. */
export async function checkLifecycle(probe: Probe): Promise<void> {
  const { api, operation } = probe;
  for (const resource of resourcesOf(api)) {
    const isCreate = resource.create === operation;
    const isUpdate = resource.updates.includes(operation);
    if (isCreate) await checkCreating(probe, resource);
    if (isUpdate) await checkUpdating(probe, resource);
    if (isCreate || isUpdate) await checkGuardedFields(probe, resource);
    if (resource.remove === operation) await checkRemoving(probe, resource);
    if (resource.remove === operation) await checkDependants(probe, resource);
    if (isCreate || isUpdate) await checkTotals(probe, resource);
    if (isUpdate || [resource.remove, resource.read].includes(operation)) await checkVersioning(probe, resource);
    if (resource.actions.includes(operation)) await checkAction(probe, resource);
    if (isCreate) await checkSequences(probe, resource);
  }
  await checkNesting(probe);
}
