import {
  cutOff,
  dropped,
  json,
  refused,
  sleep,
  stalled,
  typed,
} from '../../templates/runtime/client/testing/replies.js';

export const TIMEOUT_MS = 3000;
const FAULTY_SHARE = 0.3;

const page = (status) => () => typed('text/html', '<h1>Proxy</h1>', status);
const before = (fault) => () => fault();
const after = (fault) => (deliver) => deliver().then(fault);

const FAULTS = [
  ...[refused, dropped, stalled, page(400), page(404), page(405), page(502), page(429)].map(before),
  ...[dropped, stalled, page(502), page(504), page(408), cutOff(), () => json('{"id":')].map(after),
  after(() => new Response(null, { status: 204 })),
  // The request arrives when the client has given up on it.
  (deliver) => sleep(TIMEOUT_MS + 500).then(deliver),
  // The connection drops after the headers. Node then ends the body quietly, and marks the request.
  (deliver) => deliver({ isBodyLost: true }).then(dropped),
];

/** A `fetch` that reaches one of the servers through a bad connection and a bad proxy. */
export function faultyFetch(servers, { chance, pick, between }) {
  return async (request) => {
    const { url, method, headers } = request;
    const text = method === 'GET' ? undefined : await request.text();
    const deliver = ({ isBodyLost = false } = {}) =>
      pick(servers).fetch(
        new Request(url, { method, headers, body: isBodyLost ? undefined : text }),
        isBodyLost ? { incoming: { aborted: true, destroyed: true } } : undefined,
      );
    await sleep(between(5, 100));
    return chance(FAULTY_SHARE) ? pick(FAULTS)(deliver) : deliver();
  };
}
