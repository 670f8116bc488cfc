import { flatten, refPointer } from '../../scripts/model/schema-walk.js';
import type { Api, Operation, Schema } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';

/** An OpenAPI link: a place in the reply of `from` gives a parameter of another operation. */
export interface Link {
  from: Operation;
  parameter: string;
  /** In the body as sent. */
  pointer: Pointer;
}

export function linksTo({ operations, document }: Api, target: Operation): Link[] {
  const resolved = (value: unknown): Record<string, unknown> => flatten(document, (value ?? true) as Schema);
  const leadsHere = ({ operationId, operationRef }: Record<string, unknown>): boolean =>
    typeof operationRef === 'string'
      ? refPointer(operationRef) === target.pointer
      : operationId !== undefined && operationId === target.operationId;

  return operations.flatMap((from) =>
    from.responses
      .filter(({ success }) => success && from !== target)
      .flatMap(({ pointer }) => Object.values(resolved(valueAt(document, pointer)).links ?? {}).map(resolved))
      .filter(leadsHere)
      .flatMap((link) => Object.entries(link.parameters ?? {}))
      .flatMap(([name, expression]) => {
        const pointer = /^\$response\.body#(\/.*)$/.exec(String(expression))?.[1];
        return pointer ? { from, parameter: name.replace(/^(?:path|query)\./, ''), pointer } : [];
      }),
  );
}
