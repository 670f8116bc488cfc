import type { Api } from '../../scripts/model/types.js';
import { Censor } from './censor.js';
import { conventionTester } from './conventions.js';
import { judgeExchange } from './judge-exchange.js';
import { type Findings, Ledger } from './ledger.js';
import type { Entry } from './read-har.js';
import { routeEntries } from './routes.js';

/** It holds shapes only, never a value from the traffic. */
export interface TrafficReport extends Findings {
  version: 1;
  api: string;
  specVersion: string;
  entries: {
    total: number;
    judged: number;
    /** To other hosts, or outside the API's base path. */
    elsewhere: number;
    /** Preflights, pages, replies from a cache, and requests that got no reply. */
    setAside: number;
  };
}

export function judgeTraffic(api: Api, entries: (Entry | undefined)[], url?: string): TrafficReport {
  const routed = routeEntries(
    api,
    entries.filter((entry) => entry !== undefined),
    url,
  );
  const calls = routed.filter(({ method, status, operation, response }) => {
    const isAnswered = status >= 200 && status < 600 && status !== 304;
    return (
      isAnswered && (operation || (method !== 'OPTIONS' && (status === 204 || typeof response.body() === 'object')))
    );
  });
  const censor = new Censor(api, calls);
  const ledger = new Ledger(api);
  const inspector = { api, censor, isGuess: (pointer: string) => ledger.guessAt(pointer) !== undefined };
  const testConventions = conventionTester(inspector);

  for (const entry of calls) {
    const { operation, number, status, request, response } = entry;
    const notes = ledger.notesFor(operation?.name ?? censor.route(entry), number);
    if (operation) testConventions(judgeExchange(inspector, entry, operation, notes), notes);
    else if (status === 404 || status === 405) notes.skips('neither the spec nor the server has this route');
    else {
      const [sent, got] = [request.body(), response.body()].map(
        (body) => typeof body === 'object' && censor.shape(body.json),
      );
      notes.lacks(`the route, which ${sent ? `took ${sent} and ` : ''}answered ${status}${got ? ` with ${got}` : ''}`);
    }
  }
  const counts = {
    total: entries.length,
    judged: calls.length,
    elsewhere: entries.length - routed.length,
    setAside: routed.length - calls.length,
  };
  return { version: 1, api: api.name, specVersion: api.version, entries: counts, ...ledger.findings() };
}
