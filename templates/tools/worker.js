// Runs the jobs that thread.ts posts, one at a time and in order.
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';
import { printQuery } from '../query/print.js';
import { printSchema } from '../schema/print.js';
import { printZod } from '../zod/print.js';

/** @typedef {{ id?: number, output: keyof typeof JOBS, packageFile: string, input?: any }} Job */

const JOBS = {
  // Its main module would also load Redocly, to lint and bundle what is already linted and bundled.
  schema: { print: printSchema, modules: ['transform/index', 'lib/utils', 'lib/ts'] },
  zod: { print: printZod, modules: ['index'] },
  query: { print: printQuery, modules: ['index'] },
};

/** A job without input only loads its tool. @param {Job} job */
async function run({ id, output, packageFile, input }) {
  const { print, modules } = JOBS[output];
  try {
    const urls = modules.map((name) => new URL(`dist/${name}.mjs`, pathToFileURL(packageFile)).href);
    const tool = Object.assign({}, ...(await Promise.all(urls.map((url) => import(url)))));
    if (input) parentPort?.postMessage({ id, result: await print(tool, input) });
  } catch (error) {
    // hey-api wraps the error that says what went wrong.
    const cause = /** @type {any} */ (error)?.originalError?.error ?? error;
    if (input) parentPort?.postMessage({ id, failure: String(cause?.message ?? cause) });
  }
}

register('./require-typescript.js', import.meta.url);

let queue = Promise.resolve();
parentPort?.on('message', (job) => {
  queue = queue.then(() => run(job));
});
