/** openapi-typescript and hey-api take seconds to load and run, so they get a thread beside the other emitters. */
import { Worker } from 'node:worker_threads';
import { InputError } from '../../scripts/support/input-error.js';
import { findTool, MissingTool, type OptionalTool } from '../../scripts/support/optional-tools.js';

const HEY_API = { title: 'hey-api', package: '@hey-api/openapi-ts' };
const TOOLS = {
  schema: { title: 'openapi-typescript', package: 'openapi-typescript' },
  zod: HEY_API,
  query: HEY_API,
} satisfies Record<string, OptionalTool>;

type Output = keyof typeof TOOLS;

interface Answer {
  id: number;
  result?: unknown;
  failure?: string;
}

let worker: Worker | undefined;
let lastId = 0;
const waiting = new Map<number, (answer: Omit<Answer, 'id'>) => void>();

function startWorker(): Worker {
  // The worker is plain JavaScript, and a TypeScript loader would only slow its tools' loading.
  const started = new Worker(new URL('./worker.js', import.meta.url), { execArgv: [] });
  started.on('message', (answer: Answer) => {
    waiting.get(answer.id)?.(answer);
    waiting.delete(answer.id);
    if (waiting.size === 0) started.unref();
  });
  started.on('error', (error) => {
    worker = undefined;
    for (const settle of waiting.values()) settle({ failure: error.message });
    waiting.clear();
  });
  started.unref();
  return started;
}

/** Starts to load the tools that these outputs need. One that is missing is reported when its output is asked for. */
export function warmUp(outputs: readonly string[]): void {
  for (const [output, tool] of Object.entries(TOOLS).filter(([name]) => outputs.includes(name))) {
    try {
      const packageFile = findTool(tool);
      worker ??= startWorker();
      worker.postMessage({ output, packageFile });
    } catch (error) {
      if (!(error instanceof MissingTool)) throw error;
    }
  }
}

/** Has an output's tool work on plain data. The job is on its way when this returns. */
export async function runTool<Result>(output: Output, apiName: string, input: object): Promise<Result> {
  const packageFile = findTool(TOOLS[output]);
  const id = ++lastId;
  worker ??= startWorker();
  worker.postMessage({ id, output, packageFile, input });
  worker.ref();
  const { result, failure } = await new Promise<Omit<Answer, 'id'>>((settle) => waiting.set(id, settle));
  if (failure === undefined) return result as Result;
  throw new InputError(`${TOOLS[output].title} could not make ${apiName}/${output}.ts: ${failure}`);
}
