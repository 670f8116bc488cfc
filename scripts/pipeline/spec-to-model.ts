import { type Bundle, type BundleOptions, bundle } from '../bundle/index.js';
import { checkExtensions } from '../lint/extension-shapes.js';
import { buildModel } from '../model/index.js';
import type { Api, Warning } from '../model/types.js';
import { describePlace, placeAt } from '../read/places.js';
import { isError, type Problem, throwErrors } from '../read/problems.js';
import { isNearlyOurExtension } from '../support/extensions.js';
import { DocumentError } from '../support/input-error.js';
import { type ApiSource, findSource } from './sources.js';

export interface LoadedApi {
  api: Api;
  /** `file:line:column` of a pointer into the bundle. */
  locate(pointer: string): string;
}

/** Bundles a document with the overlays that its project gives it, and builds its model, without the lint rules. */
export async function loadApi(wanted: string | ApiSource, options: BundleOptions = {}): Promise<LoadedApi> {
  const source = typeof wanted === 'string' ? findSource(wanted) : wanted;
  const { overlays = source.overlays, allowRemote = source.allowRemote } = options;
  const bundled = await bundle(source.file, { ...options, overlays, allowRemote });
  const problems: Problem[] = [];
  const api = describeApi({ ...source, rules: 'basic' }, bundled, problems);
  throwErrors(problems);
  const locate = (pointer: string): string => {
    const place = placeAt(bundled.document, pointer);
    return place ? describePlace(place) : source.file;
  };
  return { api: api as Api, locate };
}

/** The model of a bundle. When there is none, `problems` has gained an error that says why. */
export function describeApi({ name, rules }: ApiSource, bundled: Bundle, problems: Problem[]): Api | undefined {
  const isStrict = rules === 'house';
  const shapes = checkExtensions(bundled.document, (key, place) => {
    if (key.startsWith('x-vendor-')) return undefined;
    if (isStrict) return 'error';
    const isFromOverlay = place !== undefined && bundled.overlays.includes(place.source);
    return isFromOverlay || isNearlyOurExtension(key) ? 'warning' : undefined;
  });
  const setAside = bundled.setAside.map((each): Problem => (isStrict ? { ...each, severity: 'error' } : each));
  const faults = [...shapes, ...setAside];
  for (const fault of faults) problems.push(fault);
  if (faults.some((fault) => isError(fault) && fault.rule === 'extension-shape')) return undefined;
  return withPlaces(bundled, problems, (warn) => buildModel(name, bundled.document, warn));
}

/** Runs a stage that knows only pointers, and turns its warnings and its `DocumentError` into problems. */
export function withPlaces<Result>(
  bundled: Bundle,
  problems: Problem[],
  stage: (warn: Placing['warn']) => Result,
): Result | undefined {
  const { warn, fail } = placing(bundled, problems);
  try {
    return stage(warn);
  } catch (error) {
    return fail(error);
  }
}

interface Placing {
  warn(warning: Warning): void;
  /** Throws on what is no `DocumentError`. */
  fail(error: unknown): undefined;
}

/** Adds to `problems` what a stage says of pointers, each at its file and line. */
export function placing({ document }: Bundle, problems: Problem[]): Placing {
  return {
    warn({ message, pointer }) {
      problems.push({ severity: 'warning', rule: 'unsupported', message, place: placeAt(document, pointer) });
    },
    fail(error) {
      if (!(error instanceof DocumentError)) throw error;
      problems.push({
        severity: 'error',
        rule: 'model',
        message: error.message,
        place: placeAt(document, error.pointer),
      });
    },
  };
}
