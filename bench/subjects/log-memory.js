// Loaded ahead of a server: logs what it holds after a full collection, to the file named in this module's query.
import { appendFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const INTERVAL_MS = 5000;
const file = decodeURIComponent(new URL(import.meta.url).search.slice(1));

if (isMainThread) {
  setInterval(() => {
    globalThis.gc?.();
    appendFileSync(file, `${JSON.stringify(process.memoryUsage())}\n`);
  }, INTERVAL_MS).unref();
}
