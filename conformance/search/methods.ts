import type { Operation } from '../../scripts/model/types.js';
import type { Probe } from '../checks/probe.js';
import { routeOf } from '../inference/resources.js';
import { ignoreSkip, Mismatch, Skip } from '../run/verdicts.js';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** Once for each path. A method that may write is sent only where the path names a record of this run's own. */
export async function checkUndeclaredMethods(probe: Probe): Promise<void> {
  const { api, operation, session, context } = probe;
  const siblings = api.operations.filter(({ path, destructive }) => path === operation.path && !destructive);
  if (siblings[0] !== operation || context.budgetFor(operation) === 0) return;
  // `/things/count` is also an address of `/things/{id}`.
  const serves = ({ path }: Operation): boolean => {
    const [own, other] = [operation.path, path].map((each) => routeOf(each).split('/')) as [string[], string[]];
    return (
      own.length === other.length && other.every((segment, index) => segment === own[index] || segment.includes('{}'))
    );
  };
  const methods = METHODS.filter((method) => !api.operations.some((each) => each.method === method && serves(each)));
  await probe.check('search', 'refuses a method that its path does not have', async () => {
    probe.requireBaseline();
    let sent = 0;
    for (const method of methods.filter((each) => each === 'GET' || operation.path.includes('{'))) {
      const { body: _, ...draft } = await context.inputs.draft(operation, { recipe: { own: true } });
      const undeclared = { ...operation, method, writes: method !== 'GET', idempotency: undefined, responses: [] };
      const body = ['GET', 'DELETE'].includes(method) ? {} : { body: {}, mediaType: 'application/json' };
      const exchange = await session.sendAside({ ...draft, ...body, operation: undeclared }).catch(ignoreSkip);
      if (!exchange) continue;
      sent++;
      if (exchange.status < 300 || (exchange.status >= 500 && exchange.status !== 501))
        throw new Mismatch('status 405 or 404', exchange);
    }
    if (sent === 0) throw new Skip('no other method can be sent to it without risk');
  });
}
