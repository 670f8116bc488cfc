import { basename, relative, resolve, sep } from 'node:path';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { warmUpRedocly } from '../lint/redocly-thread.js';
import { digest, fileDigest, isIntact } from '../output/freshness.js';
import { type ApiPart, describeFiles, sortedByKey } from '../output/manifest.js';
import type { ApiOutput } from '../output/plan.js';
import type { ApiSource, Project } from './project/types.js';
import { inputsFolder, isFresh } from './unchanged.js';

export interface PrepareOptions {
  out: string;
  project: Project;
  /** Told of each file on which the output depends. */
  onRead?: (path: string) => void;
  /** Told when nothing is left to do but wait for a worker. */
  onWaiting?: () => void;
}

export interface PreparedOutput extends ApiOutput {
  operations: number;
  webhooks: number;
  warnings: string[];
}

/**
 * Builds one API's output in memory. Each stage is loaded only once it is known to be needed.
 * @param previous What the manifest says of the last output. If that still holds, there is no result.
 */
export async function prepareOutput(
  source: ApiSource,
  { out, project, onRead, onWaiting }: PrepareOptions,
  previous?: ApiPart,
): Promise<PreparedOutput | undefined> {
  const { name, isOurs, overlays, allowRemote } = source;
  const base = inputsFolder(isOurs, project.root);
  const stamp = source.isListed ? project.stamp : undefined;
  const isTraceable = isDecidedByFiles(source, project);
  if (isTraceable && previous?.isOurs === isOurs && isFresh(previous, out, { root: project.root, stamp })) {
    for (const path of Object.keys(previous.inputs ?? {})) onRead?.(resolve(base, path));
    return undefined;
  }

  const inputs: Record<string, string> = {};
  const noteInput = (path: string): void => {
    onRead?.(path);
    // Taken before the file is read, so that a save in between leaves the output stale and not wrongly fresh.
    if (isTraceable) inputs[relative(base, path).replaceAll(sep, '/')] = fileDigest(path) ?? '';
  };
  // The workers load their tools while the spec is read.
  warmUpRedocly();
  if (source.emit) (await import('../../templates/tools/thread.js')).warmUp(source.emit);
  const { bundle } = await import('../bundle/index.js');
  const bundled = await bundle(source.file, { overlays, allowRemote, onRead: noteInput });
  const document = digest(stringifyJson(bundled.document) + (source.emit ?? ''));
  const isSame = previous?.isOurs === isOurs && previous.document === document && isIntact(previous, out);
  if (isSame && !isOurs && !source.isListed && !previous.project) return undefined;

  const { buildApi } = await import('./spec-to-files.js');
  const {
    api,
    files: emitted,
    warnings,
  } = await buildApi(source, bundled, { root: project.root, onRead: noteInput, onWaiting });
  const files = Object.fromEntries(Object.entries(emitted).map(([path, text]) => [`${name}/${path}`, text]));
  const part = {
    title: api.title,
    isOurs,
    project: stamp,
    document,
    overlays: overlays?.length ? overlays.map((path) => basename(path)) : undefined,
    inputs: isTraceable ? sortedByKey(inputs) : undefined,
    ...describeFiles(files),
  };
  return { name, part, files, warnings, operations: api.operations.length, webhooks: api.webhooks.length };
}

/** Whether files whose paths are the same on every machine decide the output, and no flag or URL does. */
function isDecidedByFiles(source: ApiSource, { apis }: Project): boolean {
  const { isOurs, isListed, overlays, emit, allowRemote } = source;
  const configured = isListed ? apis.find(({ name }) => name === source.name) : undefined;
  if (allowRemote || emit !== configured?.emit) return false;
  return isOurs ? !overlays?.length : configured !== undefined && overlays === configured.overlays;
}
