/** A project's own redocly.yaml: its rules, plugins, settings for each API, and ignore file. */
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Redocly from '@redocly/openapi-core';
import { refPointer } from '../model/schema-walk.js';
import type { Document } from '../model/types.js';
import type { ApiSource } from '../pipeline/project/types.js';
import { FileSet } from '../read/files.js';
import { describePlace, placeAt } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { InputError } from '../support/input-error.js';
import { displayPath } from '../support/messages.js';
import { findFlaws, redocly } from './redocly.js';
import { problemsFoundBy } from './redocly-problems.js';

const IGNORE_FILE = '.redocly.lint-ignore.yaml';

type OnRead = (path: string) => void;

/** What a config finds in a document, at the severities that it gives. */
export async function lintWithConfig(
  path: string,
  source: ApiSource,
  document: Document,
  onRead?: OnRead,
): Promise<Problem[]> {
  const config = await loadConfig(path, source, onRead);
  const [alias] =
    Object.entries(config.resolvedConfig.apis ?? {}).find(
      ([, { root }]) => typeof root === 'string' && resolve(dirname(path), root) === source.file,
    ) ?? [];
  const ignored = await ignoredPlaces(config);
  const problems = await problemsFoundBy((json) => findFlaws(json, config.forAlias(alias)), document);
  return problems.filter(({ rule, place }) => !place || !ignored.has(`${rule} ${describePlace(place)}`));
}

async function loadConfig(path: string, { allowRemote }: ApiSource, onRead?: OnRead): Promise<Redocly.Config> {
  const failures: string[] = [];
  // Redocly passes over a file in `extends` that it cannot load, and its rules would be off unseen.
  class Resolver extends redocly.BaseResolver {
    override async loadExternalRef(ref: string): Promise<Redocly.Source> {
      const isRemote = /^https?:/.test(ref);
      // A password or a token in the URL must not reach a log.
      const name = isRemote ? new URL(ref).origin + new URL(ref).pathname : displayPath(ref);
      if (!isRemote) onRead?.(ref);
      if (isRemote && !allowRemote) {
        failures.push(`${name} was not fetched. Pass --allow-remote, or refer to a local copy`);
        throw new redocly.ResolveError(new Error('Not loaded'));
      }
      return super.loadExternalRef(ref).catch((error) => {
        failures.push(`cannot read ${name}`);
        throw error;
      });
    }
  }
  onRead?.(join(dirname(path), IGNORE_FILE));
  const config = await redocly
    .loadConfig({ configPath: path, externalRefResolver: new Resolver() })
    .catch((error: Error) => {
      failures.push(error.message.split('\n')[0]?.replace(/\.$/, '') ?? '');
    });
  if (!config || failures.length > 0) {
    throw new InputError(`${displayPath(path)}: ${failures[0]}. To do without this file, give the API "rules: basic".`);
  }
  for (const { absolutePath } of config.plugins)
    if (absolutePath && !absolutePath.includes('node_modules')) onRead?.(absolutePath);
  return config;
}

/** The ignore file points into each file, and lint sees them joined, so the two meet at a line and column. */
async function ignoredPlaces({ ignore }: Redocly.Config): Promise<Set<string>> {
  const files = new FileSet();
  const places = new Set<string>();
  for (const [path, rules] of Object.entries(ignore)) {
    const file = await files.load(pathToFileURL(path).href).catch(() => undefined);
    if (typeof file?.value !== 'object' || file.value === null) continue;
    for (const [rule, pointers] of Object.entries(rules)) {
      for (const pointer of pointers) {
        const place = placeAt(file.value, refPointer(pointer).replace(/^\/$/, ''));
        if (place) places.add(`${rule} ${describePlace(place)}`);
      }
    }
  }
  return places;
}
