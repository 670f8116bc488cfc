import type { Route } from './endpoint.js';
import { camelCase, NamePool, nameFromRoute, RESERVED_METHOD_NAMES } from './names.js';
import type { DocumentNode, Warn } from './node.js';

export interface NamedRoute extends Route {
  name: string;
}

/** Names every operation, so that extensions can refer to one before it is read. */
export class OperationIndex {
  readonly routes: NamedRoute[];
  private readonly byId = new Map<string, NamedRoute>();

  constructor(routes: Route[], warn: Warn) {
    const pool = new NamePool(RESERVED_METHOD_NAMES, camelCase, 'operation');
    const ids = routes.map(({ node }) => node.text('operationId'));
    const declaredNames = pool.claimAll(ids.filter((id): id is string => Boolean(id))).reverse();
    this.routes = routes.map((route, position) => {
      const id = ids[position];
      const name = id ? (declaredNames.pop() as string) : pool.claim(nameFromRoute(route.method, route.key));
      const named = { ...route, name };
      if (!this.byId.has(id || name)) this.byId.set(id || name, named);
      else
        warn({
          message: `The operationId is used twice, so this method is named ${name}`,
          pointer: route.node.pointer,
        });
      return named;
    });
  }

  /** The operation whose id the node holds. */
  find(reference: DocumentNode): NamedRoute {
    const id = String(reference.value);
    return this.byId.get(id) ?? reference.fail(`No operation has the operationId ${JSON.stringify(id)}`);
  }
}
