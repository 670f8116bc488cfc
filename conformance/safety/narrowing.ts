import type { Operation, Parameter } from '../../scripts/model/types.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import { itemsOf, payloadOf, succeeded } from '../http/read-reply.js';
import { plainName } from '../inference/names.js';
import { idIn, type Resource, resourcesOf, routeOf } from '../inference/resources.js';
import type { Sender } from '../inputs/preconditions.js';

/**
 * Confines an update of a whole collection to one record made for it, by a filter on its id. The filter must first be
 * seen to select that record alone on a read. Without that proof the draft stays as it is, and the session objects.
 */
export async function narrowToOwnRecord(inputs: Sender, draft: Draft): Promise<Draft> {
  const { api, ledger } = inputs.session;
  const { operation } = draft;
  const resource = resourcesOf(api).find(({ route }) => route === routeOf(operation.path) && !route.includes('{'));
  const filter = resource?.create && ['PUT', 'PATCH'].includes(operation.method) && idFilterOf(operation, resource);
  if (!filter || !resource.create) return draft;
  const reader = api.operations.find(
    ({ method, path, parameters }) =>
      method === 'GET' &&
      !path.includes('{') &&
      routeOf(path).startsWith(resource.route) &&
      parameters.some(({ name }) => name === filter.name),
  );
  if (!reader) return draft;

  // With two records there, a filter that is ignored cannot seem to select one.
  const made = [await inputs.send(resource.create), await inputs.send(resource.create)];
  const [id, other] = made.map((each) => (succeeded(each) ? idIn(resource, each) : undefined));
  if (id === other || ![id, other].every((each) => ledger.find(resource, [each]))) return draft;
  const query = { [filter.name]: filter.json ? { [pointerKeys(resource.id)[0] as string]: id } : id };
  const read = await inputs.session.send({ ...(await inputs.draft(reader)), query });
  const payload = payloadOf(read);
  const selected = itemsOf(read)?.map((item) => valueAt(item, resource.id));
  const isNarrow = selected
    ? String(selected) === String(id)
    : isJsonObject(payload) && String(Object.values(payload)) === '1';
  if (!succeeded(read) || !isNarrow) return draft;
  ledger.narrowQueries.add(Object.freeze(query));
  return { ...draft, query };
}

/** `where.id.eq=7`, `filter[id]=7` or `where={"id":7}`. */
function idFilterOf({ parameters }: Operation, { id }: Resource): Parameter | undefined {
  const byId = new RegExp(`^(?:where|filter)?${plainName(id)}(?:eq)?$`);
  return parameters.find(
    (each) => each.in === 'query' && (each.json ? each.name === 'where' : byId.test(plainName(each.name))),
  );
}
