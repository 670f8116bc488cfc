// Runs the jobs that thread.ts posts.
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { serveJobs } from '../../scripts/support/serve-jobs.js';
import { printQuery } from '../query/print.js';
import { printSchema } from '../schema/print.js';
import { printZod } from '../zod/print.js';

/** @typedef {{ output: keyof typeof JOBS, packageFile: string, input?: any }} Job */

const JOBS = {
  // Its main module would also load Redocly, to lint and bundle what is already linted and bundled.
  schema: { print: printSchema, modules: ['transform/index', 'lib/utils', 'lib/ts'] },
  zod: { print: printZod, modules: ['index'] },
  query: { print: printQuery, modules: ['index'] },
};

/** A job without input only loads its tool. @param {Job} job */
async function run({ output, packageFile, input }) {
  const { print, modules } = JOBS[output];
  try {
    const urls = modules.map((name) => new URL(`dist/${name}.mjs`, pathToFileURL(packageFile)).href);
    const tool = Object.assign({}, ...(await Promise.all(urls.map((url) => import(url)))));
    return input && (await print(tool, input));
  } catch (error) {
    // hey-api wraps the error that says what went wrong.
    throw /** @type {any} */ (error)?.originalError?.error ?? error;
  }
}

register('./require-typescript.js', import.meta.url);
serveJobs(run);
