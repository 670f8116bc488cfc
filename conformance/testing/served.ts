import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { createSandbox } from '../../sandbox/index.js';
import { scratchFolder } from '../../testing/fixture.js';
import { listen } from '../http/listen.js';
import { conform } from '../run/conform.js';

/** A sandbox on loopback as someone else's server: `requests` notes all that reaches it, and `wrap` may spoil it. */
export async function serveSandbox(api, wrap = (next) => next) {
  const sandbox = await createSandbox(api);
  const requests = [];
  const answer = wrap((request) => sandbox.fetch(request));
  const server = await listen((request) => {
    requests.push(`${request.method} ${new URL(request.url).pathname}`);
    return answer(request);
  });
  onTestFinished(() => server.close());
  const url = server.url + new URL(sandbox.baseUrl).pathname;
  return { url, requests, credentials: sandbox.credentials, controlUrl: `${server.url}/_sandbox` };
}

export function saved(content, name = 'credentials.json') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content));
  return path;
}

const runsByTest = new Map();

/** The same whenever a test is run, and new for each run within it, since a server refuses a key that it has seen. */
function nextRunId() {
  const test = expect.getState().currentTestName;
  runsByTest.set(test, (runsByTest.get(test) ?? 0) + 1);
  return `${test} ${runsByTest.get(test)}`;
}

/** Runs the command in this process, and gives its exit code and what it printed. */
export async function runConform(apis, flags) {
  let output = '';
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockImplementation((text) => {
      output += text;
      return true;
    }),
  );
  try {
    const code = await conform(
      apis,
      { seed: 1, runId: nextRunId(), ...flags },
      async (api) => () => createSandbox(api),
    );
    return { code, output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
