import type { Api, Operation } from '../../scripts/model/types.js';
import { resourceMadeBy } from '../inference/resources.js';

export function operationNamed(api: Api, name: string): Operation | undefined {
  return api.operations.find((operation) => operation.name === name);
}

/** The list, with no id in its path, in which the records that an operation makes appear. */
export function listOf(api: Api, operation: Operation): Operation | undefined {
  const { safeRetry, path } = operation;
  const recordRef = (schema: unknown): unknown => (schema as { $ref?: string } | undefined)?.$ref;
  const made = recordRef(operation.responses.find(({ success }) => success)?.contents[0]?.payload);
  const lists = api.operations.filter((each) => each.paging && !each.writes && !each.path.includes('{'));
  return (
    lists.find((list) => list.path === path) ??
    lists.find((list) => safeRetry.strategy === 'lookup' && list.name === safeRetry.operation) ??
    lists.find((list) => list === resourceMadeBy(api, operation)?.list) ??
    lists.find((list) => made !== undefined && recordRef(list.itemSchema) === made)
  );
}
