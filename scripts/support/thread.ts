import { Worker } from 'node:worker_threads';

interface Answer {
  id: number;
  result?: unknown;
  failure?: string;
}

/** The worker went down, such as for lack of memory. A job that throws gives a plain `Error`. */
export class ThreadCrash extends Error {}

/**
 * A worker that starts with its first job and keeps the process alive only while a result is awaited.
 * Its script is plain JavaScript that calls `serveJobs`.
 */
export class Thread<Job extends object> {
  readonly #script: URL;
  readonly #waiting = new Map<number, (outcome: Answer | Error) => void>();
  #worker: Worker | undefined;
  #lastId = 0;

  constructor(script: URL) {
    this.#script = script;
  }

  /** Posts a job whose outcome is of no interest, so that what it loads is ready for the next. */
  warmUp(job: Job): void {
    this.#started().postMessage(job);
  }

  /** The job is on its way when this returns. */
  async run<Result>(job: Job): Promise<Result> {
    const id = ++this.#lastId;
    const worker = this.#started();
    worker.postMessage({ ...job, id });
    worker.ref();
    const outcome = await new Promise<Answer | Error>((settle) => this.#waiting.set(id, settle));
    if (outcome instanceof Error) throw outcome;
    if (outcome.failure !== undefined) throw new Error(outcome.failure);
    return outcome.result as Result;
  }

  #started(): Worker {
    if (this.#worker) return this.#worker;
    // A TypeScript loader among the flags would only slow the worker's loading.
    const worker = new Worker(this.#script, { execArgv: [] });
    let cause: Error | undefined;
    worker.on('message', (answer: Answer) => {
      this.#waiting.get(answer.id)?.(answer);
      this.#waiting.delete(answer.id);
      if (this.#waiting.size === 0) worker.unref();
    });
    worker.on('error', (error) => {
      cause = error;
    });
    worker.on('exit', (code) => {
      this.#worker = undefined;
      const crash = new ThreadCrash(`A worker thread stopped: ${cause?.message ?? `exit code ${code}`}`, { cause });
      for (const settle of this.#waiting.values()) settle(crash);
      this.#waiting.clear();
    });
    worker.unref();
    this.#worker = worker;
    return worker;
  }
}
