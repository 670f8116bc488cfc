import type { SourceFiles } from '../../templates/source-text.js';
import type { Bundle } from '../bundle/index.js';
import { type LintOptions, startLint } from '../lint/lint-bundle.js';
import type { Api } from '../model/types.js';
import { groupProblems, type Problem, throwErrors } from '../read/problems.js';
import { count, displayPath } from '../support/messages.js';
import { shellWord } from '../support/shell.js';
import { loadEmitter } from './emit.js';
import type { ApiSource } from './sources.js';
import { placing } from './spec-to-model.js';

export interface BuiltApi {
  api: Api;
  files: SourceFiles;
  warnings: string[];
}

/** Lints a bundle and emits its files in memory. */
export async function buildApi(
  source: ApiSource,
  bundled: Bundle,
  options: LintOptions & { onWaiting?: () => void } = {},
): Promise<BuiltApi> {
  const { api, hasFailed, finish } = await startLint(source, bundled, options);
  const ofEmitters: Problem[] = [];
  // The emitters do not wait for Redocly. What it refuses may break one, so its verdict is heard first.
  const [emitted] = await Promise.allSettled([
    api && !hasFailed ? emitFiles(source, api, bundled, ofEmitters, options.onWaiting) : undefined,
  ]);
  const { problems, flaws } = await finish();
  throwErrors(problems);
  if (emitted.status === 'rejected') throw emitted.reason;
  const all = [...problems, ...ofEmitters];
  throwErrors(all);
  const warnings = [...groupProblems(all), ...summarise(source, bundled, flaws)];
  return { api: api as Api, files: emitted.value as SourceFiles, warnings };
}

/** The files of the outputs that an API asks for. When there are none, `problems` has gained an error. */
export async function emitFiles(
  { emit }: ApiSource,
  api: Api,
  bundled: Bundle,
  problems: Problem[],
  onWaiting?: () => void,
): Promise<SourceFiles | undefined> {
  const { warn, fail } = placing(bundled, problems);
  const files = (await loadEmitter(emit))(api, warn).catch(fail);
  onWaiting?.();
  return files;
}

function summarise({ name, file, isListed }: ApiSource, { overlays }: Bundle, flaws: Problem[]): string[] {
  if (flaws.length === 0) return [];
  const counts = new Map<string, number>();
  for (const { rule } of flaws) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  const kinds = [...counts].sort(([, a], [, b]) => b - a).map(([rule, number]) => `${number} ${rule}`);
  const named = [...kinds.slice(0, 3), ...(kinds.length > 3 ? ['and others'] : [])].join(', ');
  const path = displayPath(file);
  const flags = overlays.map((overlay) => `--overlay ${shellWord(overlay.name)}`);
  const command = ['npx paycontracts lint', ...(isListed ? [shellWord(name)] : [shellWord(path), ...flags])].join(' ');
  return [`${path}: warning: read past ${count(flaws.length, 'flaw')} (${named}). To list them: ${command}`];
}
