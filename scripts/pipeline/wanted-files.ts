import { basename, join, relative, sep } from 'node:path';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import type { BundleOptions } from '../bundle/index.js';
import { digest, fileDigest, isFresh, isIntact } from '../output/freshness.js';
import { type ApiPart, describeFiles, sortedByKey } from '../output/manifest.js';
import type { ApiOutput } from '../output/plan.js';
import type { ApiSource } from './sources.js';

export interface PrepareOptions extends BundleOptions {
  out: string;
  specs: string;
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
  options: PrepareOptions,
  previous?: ApiPart,
): Promise<PreparedOutput | undefined> {
  const { name, file, isOurs } = source;
  const { out, specs, onRead } = options;
  const isSelfContained = isOurs && !options.overlays?.length && !options.allowRemote;
  if (isSelfContained && isFresh(previous, out, specs)) {
    for (const path of Object.keys(previous?.inputs ?? {})) onRead?.(join(specs, path));
    return undefined;
  }

  const inputs: Record<string, string> = {};
  const noteInput = (path: string): void => {
    onRead?.(path);
    // Taken before the file is read, so that a save in between leaves the output stale and not wrongly fresh.
    if (isSelfContained) inputs[relative(specs, path).replaceAll(sep, '/')] = fileDigest(path) ?? '';
  };
  const { bundle } = await import('../bundle/index.js');
  const bundled = await bundle(file, { ...options, onRead: noteInput });
  const document = digest(stringifyJson(bundled.document));
  if (!isOurs && previous?.isOurs === false && previous.document === document && isIntact(previous, out))
    return undefined;

  const { buildApi } = await import('./spec-to-files.js');
  const { api, files: emitted, warnings } = await buildApi(source, bundled);
  const files = Object.fromEntries(Object.entries(emitted).map(([path, text]) => [`${name}/${path}`, text]));
  const overlays = options.overlays?.map((path) => basename(path));
  const origin = {
    title: api.title,
    isOurs,
    document,
    overlays,
    inputs: isSelfContained ? sortedByKey(inputs) : undefined,
  };
  const part = { ...origin, ...describeFiles(files) };
  return { name, part, files, warnings, operations: api.operations.length, webhooks: api.webhooks.length };
}
