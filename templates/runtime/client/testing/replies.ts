import { vi } from 'vitest';

/** Text is sent as it is, so that a test can write digits that no number holds. */
export function json(body, status = 200, headers = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  return new Response(text, { status, headers: { 'content-type': 'application/json', ...headers } });
}

export function typed(mediaType, body, status = 200) {
  return new Response(body, { status, headers: { 'content-type': mediaType } });
}

export function redirect(location, status = 302) {
  return new Response(null, { status, headers: { location } });
}

function failing(code) {
  return () => {
    throw new TypeError('fetch failed', { cause: Object.assign(new Error(code), { code }) });
  };
}

export const dropped = failing('ECONNRESET');
export const refused = failing('ECONNREFUSED');
export const stalled = () => new Promise(() => {});

/** A reply whose connection breaks during the body. */
export function cutOff(status = 200) {
  return () => typed('application/json', new ReadableStream({ pull: (stream) => stream.error(new Error()) }), status);
}

/** Gives each answer in turn, and the last one from then on. An answer is a Response or a function of the request. */
export function stubFetch(answers) {
  const list = [answers].flat();
  const sent = [];
  async function fetch(request) {
    const { method, url, signal } = request;
    const { pathname, search } = new URL(url);
    const seen = { method, url, signal, target: pathname + search, headers: Object.fromEntries(request.headers) };
    const answer = list[Math.min(sent.push(seen), list.length) - 1];
    seen.body = await request.text();
    return typeof answer === 'function' ? answer(seen) : answer.clone();
  }
  return { fetch, sent };
}

/** What a call throws. */
export function failureOf(call) {
  return call.then(
    (value) => Promise.reject(new Error('The call succeeded', { cause: value })),
    (error) => error,
  );
}

/** Runs some work on a clock that jumps from timer to timer, so that no result depends on the machine's speed. */
export async function onFakeClock(work, now = '2030-01-15T09:30:00.400Z') {
  vi.useFakeTimers({ now: new Date(now), toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
  try {
    let isDone = false;
    const working = work().finally(() => {
      isDone = true;
    });
    working.catch(() => {});
    while (!isDone) {
      await new Promise(setImmediate);
      if (!isDone) vi.advanceTimersToNextTimer();
    }
    return await working;
  } finally {
    vi.useRealTimers();
  }
}

export function sleep(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
