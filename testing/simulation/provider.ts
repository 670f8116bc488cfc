/** Our generated servers, with handlers that move money in a ledger. The ledger knows nothing of keys. */
import { sleep } from '../../templates/runtime/client/testing/replies.js';
import { anyone } from '../../templates/runtime/server/testing/requests.js';
import { WRITES } from './writes.js';

const LIST_LENGTH = 30;

/** Two instances of an API's server on one store. */
export function startProvider(api, { createServer, createMemoryStore, Refusal }, world) {
  const { ledger, chance, between } = world;
  const handlers = {};
  for (const write of WRITES.filter((each) => each.api === api)) {
    const listed = [];
    handlers[write.method] = async (input) => {
      const { tag, amount, record } = write.read(input);
      if (world.isDeclined(tag)) throw new Refusal('invalidRequest', 'Declined');
      if (chance(0.03)) throw new Refusal('unavailable', 'Try again');
      const made = { id: `${tag}-${ledger.book(tag, amount)}`, ...record, tag };
      listed.unshift({ made, visibleAt: Date.now() + (chance(0.3) ? between(0, 20_000) : 0) });
      if (chance(0.05)) await sleep(between(0, 8000));
      if (chance(0.04)) throw new Error('A fault after the commit');
      return { status: write.status ?? 200, body: made };
    };
    if (!write.list) continue;
    handlers[write.list] = ({ query }) => {
      const visible = listed.filter(({ visibleAt }) => visibleAt <= Date.now()).map(({ made }) => made);
      return { status: 200, body: (write.select?.(visible, query) ?? visible).slice(0, LIST_LENGTH) };
    };
  }
  const store = world.unreliable(createMemoryStore());
  const options = { authenticate: anyone, basePath: '', rateLimits: false, store, handlers, onError() {} };
  return [createServer(options), createServer(options)];
}
