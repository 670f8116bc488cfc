import { parentPort } from 'node:worker_threads';

/**
 * The worker's side of a `Thread`: does each job that is posted, one at a time and in order.
 * @template Job
 * @param {(job: Job) => Promise<unknown>} work
 */
export function serveJobs(work) {
  let queue = Promise.resolve();
  parentPort?.on('message', ({ id, ...job }) => {
    queue = queue
      .then(() => work(job))
      .then((result) => parentPort?.postMessage({ id, result }))
      .catch((error) => parentPort?.postMessage({ id, failure: String(error?.message ?? error) }));
  });
}
