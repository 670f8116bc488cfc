import { stringifyJson } from '../../templates/runtime/values/json.js';
import type { SourceFiles } from '../../templates/source-text.js';
import type { Api, Warning } from '../model/types.js';
import { followImports } from '../output/imports.js';

type Warn = (warning: Warning) => void;

/** Gives files by their path from the API's folder. */
export type Emitter = (api: Api, warn: Warn) => SourceFiles | Promise<SourceFiles>;

interface Output {
  /** Called only when the output is wanted. */
  load(): Promise<Emitter>;
  /** Outputs whose files this one imports. Of those, only the imported files are written. */
  needs?: string[];
}

/** What `emit` can name. Emitters start in this order, so one that hands its work to a worker goes first. */
export const OUTPUTS: Record<string, Output> = {
  schema: { load: async () => (await import('../../templates/schema/index.js')).emitSchema },
  zod: { load: async () => (await import('../../templates/zod/index.js')).emitZod },
  query: { load: async () => (await import('../../templates/query/index.js')).emitQuery, needs: ['client'] },
  client: { load: async () => (await import('../../templates/client/index.js')).emitClient },
  fetch: {
    load: async () => (await import('../../templates/client/fetch-client.js')).emitFetchClient,
    needs: ['client'],
  },
  validators: { load: async () => (await import('../validators/index.js')).emitValidators },
  server: { load: async () => (await import('../../templates/server/index.js')).emitServer, needs: ['validators'] },
  webhooks: { load: async () => (await import('../../templates/webhooks/index.js')).emitWebhooks },
};

export const DEFAULT_OUTPUTS: readonly string[] = ['client', 'fetch', 'validators', 'server', 'webhooks'];

/** One emitter for the chosen outputs. The bundle and the types always come with them. */
export async function loadEmitter(chosen = DEFAULT_OUTPUTS): Promise<(api: Api, warn: Warn) => Promise<SourceFiles>> {
  const wanted = chosen.flatMap(withNeeds);
  const outputs = Object.entries(OUTPUTS).filter(([name]) => wanted.includes(name));
  const [{ emitTypes }, ...emitters] = await Promise.all([
    import('../../templates/types/index.js'),
    ...outputs.map(([, output]) => output.load()),
  ]);
  return async (api, warn) => {
    const emitted = await Promise.all(emitters.map(async (emit) => emit(api, warn)));
    const files: SourceFiles = {
      'openapi.json': `${stringifyJson(api.document, { indent: '  ' })}\n`,
      ...emitTypes(api),
    };
    const needed: SourceFiles = {};
    for (const [at, [name]] of outputs.entries()) Object.assign(chosen.includes(name) ? files : needed, emitted[at]);
    if (Object.keys(needed).length === 0) return files;
    return { ...files, ...followImports(files, (path) => needed[path]) };
  };
}

function withNeeds(name: string): string[] {
  return [name, ...(OUTPUTS[name]?.needs ?? []).flatMap(withNeeds)];
}
