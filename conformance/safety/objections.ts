import type { Api, Operation } from '../../scripts/model/types.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import { isIdName, wordsOf } from '../inference/names.js';
import {
  depthOf,
  pathNames,
  pathValues,
  resourceMadeBy,
  resourceNamedBy,
  resourceWrittenBy,
} from '../inference/resources.js';
import { sourcesFor } from '../inference/sources.js';
import { shapeOf } from '../inference/wrappers.js';
import type { Ledger } from './ledger.js';

const CHANGING_WORDS =
  /^(?:delete|remove|destroy|purge|wipe|clear|flush|truncate|drop|reset|restore|revoke|rotate|regenerate|logout|disable|deactivate|close|cancel|archive|update|upsert|edit|change|set|replace|merge|import|sync|apply|shutdown|restart)$/;

/** Why a request could change a record that this run did not make, if it could. */
export function objectionTo(api: Api, ledger: Ledger, draft: Draft): string | undefined {
  const { operation } = draft;
  if (!operation.writes && !['PUT', 'PATCH', 'DELETE'].includes(operation.method)) return undefined;
  const names = recordParameters(api, operation);
  const isOurs = (name: string): boolean => namesOwnRecord(api, ledger, draft, name);
  // Below a record of ours, a name that is no id is ours to choose, as in `/orders/{id}/tags/{tag}`.
  const deciding =
    names.findLast((name) => isIdName(name) || sourcesFor(api, operation, 'path', name).length > 0) ?? names[0];
  if (deciding !== undefined && !isOurs(deciding))
    return `its ${deciding} may name a record that this run did not make`;
  if (deciding === undefined && reachesExistingData(api, operation) && !ledger.narrowQueries.has(draft.query))
    return 'it may change data that this run did not make';
  return hasStrangeId(api, ledger, draft)
    ? 'the id in its body may name a record that this run did not make'
    : undefined;
}

function recordParameters(api: Api, operation: Operation): string[] {
  return pathNames(operation).filter(
    (name) => !shapeOf(api, operation.parameters.find((each) => each.in === 'path' && each.name === name)?.schema).enum,
  );
}

function namesOwnRecord(api: Api, ledger: Ledger, draft: Draft, name: string): boolean {
  const { operation } = draft;
  const ids = pathValues(draft).slice(0, pathNames(operation).indexOf(name) + 1);
  const resource = resourceNamedBy(api, operation, name);
  if (resource && ledger.isForeign(resource, ids)) return false;
  if (resource && ledger.find(resource, ids)) return true;
  // An id of ours below another parent of ours reaches nothing of anyone else's, however the server reads it.
  const above = pathNames(operation)[ids.length - 2];
  const isAstray = ledger.made.some(
    (made) => made.resource === resource && made.state !== 'removed' && made.ids.at(-1) === ids.at(-1),
  );
  if (above !== undefined && isAstray && namesOwnRecord(api, ledger, draft, above)) return true;
  return sourcesFor(api, operation, 'path', name).some(
    (source) => source.by !== 'path' && ledger.cameFrom(source, draft.path[name]),
  );
}

/** With no record in its path, only a POST that makes something is harmless. */
export function reachesExistingData(api: Api, operation: Operation): boolean {
  if (operation.method !== 'POST') return true;
  const words = [...wordsOf(operation.path.split('/').findLast(Boolean) ?? ''), ...wordsOf(operation.name).slice(0, 1)];
  return !resourceMadeBy(api, operation) && words.some((word) => CHANGING_WORDS.test(word));
}

/** Many servers take a body with an id for an update of that record. */
function hasStrangeId(api: Api, ledger: Ledger, draft: Draft): boolean {
  const resource = resourceWrittenBy(api, draft.operation);
  const pointer = resource?.id ?? '/id';
  const parents = pathValues(draft).slice(0, depthOf(resource?.route ?? ''));
  return [draft.body].flat().some((record) => {
    const id = valueAt(record, pointer);
    if (id === undefined || ledger.minted.has(String(id)) || pathValues(draft).includes(id)) return false;
    if (!resource) return true;
    // A key such as a SKU is the caller's to choose, so it is refused only when a list has shown it.
    return isIdName(pointer) ? !ledger.find(resource, [...parents, id]) : ledger.isForeign(resource, [...parents, id]);
  });
}
