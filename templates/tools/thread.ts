/** openapi-typescript and hey-api take seconds to load and run, so they get a thread beside the other emitters. */
import { InputError } from '../../scripts/support/input-error.js';
import { findTool, MissingTool, type OptionalTool } from '../../scripts/support/optional-tools.js';
import { Thread } from '../../scripts/support/thread.js';

const HEY_API = { title: 'hey-api', package: '@hey-api/openapi-ts' };
const TOOLS = {
  schema: { title: 'openapi-typescript', package: 'openapi-typescript' },
  zod: HEY_API,
  query: HEY_API,
} satisfies Record<string, OptionalTool>;

type Output = keyof typeof TOOLS;

const thread = new Thread<{ output: Output; packageFile: string; input?: object }>(
  new URL('./worker.js', import.meta.url),
);

/** Starts to load the tools that these outputs need. One that is missing is reported when its output is asked for. */
export function warmUp(outputs: readonly string[]): void {
  for (const [output, tool] of Object.entries(TOOLS).filter(([name]) => outputs.includes(name))) {
    try {
      thread.warmUp({ output: output as Output, packageFile: findTool(tool) });
    } catch (error) {
      if (!(error instanceof MissingTool)) throw error;
    }
  }
}

/** Has an output's tool work on plain data. The job is on its way when this returns. */
export async function runTool<Result>(output: Output, apiName: string, input: object): Promise<Result> {
  return thread.run<Result>({ output, packageFile: findTool(TOOLS[output]), input }).catch(({ message }: Error) => {
    throw new InputError(`${TOOLS[output].title} could not make ${apiName}/${output}.ts: ${message}`);
  });
}
