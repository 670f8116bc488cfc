import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Redocly from '@redocly/openapi-core';
import { isExactNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { refPointer } from '../model/schema-walk.js';
import type { Document } from '../model/types.js';
import { placeAt } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { SPECS } from '../support/project.js';

// `require` goes past the TypeScript loader, which would otherwise be asked about each of several hundred modules.
export const redocly: typeof Redocly = createRequire(import.meta.url)('@redocly/openapi-core');

const CONFIG = join(SPECS, 'redocly.yaml');
let ourConfig: Promise<Redocly.Config> | undefined;

/** The bundle is whole, so Redocly has no reason to open a file or a URL, such as an example's `externalValue`. */
export class ClosedResolver extends redocly.BaseResolver {
  override async loadExternalRef(): Promise<never> {
    throw new redocly.ResolveError(new Error('Not loaded'));
  }
}

/** Runs a config's rules on a bundle: by default, those of specs/redocly.yaml. */
export async function lintWithRedocly(document: Document, config?: Redocly.Config): Promise<Problem[]> {
  ourConfig ??= redocly.createConfig(readFileSync(CONFIG, 'utf8'), { configPath: CONFIG });
  const found = await redocly.lintDocument({
    document: { source: new redocly.Source('/bundle.json', ''), parsed: withPlainNumbers(document) },
    config: config ?? (await ourConfig),
    externalRefResolver: new ClosedResolver(),
  });
  // Bundling has judged every reference already.
  return found
    .filter(({ ruleId }) => ruleId !== 'no-unresolved-refs')
    .map(({ ruleId, severity, message, suggest, location }) => ({
      severity: severity === 'error' ? 'error' : 'warning',
      rule: ruleId,
      message: message.replace(/\s*\n\s*/g, ' ') + (suggest[0] ? ` Did you mean ${suggest[0]}?` : ''),
      place: placeAt(document, refPointer(location[0]?.pointer ?? '#')),
    }));
}

function withPlainNumbers(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withPlainNumbers);
  if (!isJsonObject(value)) return isExactNumber(value) ? Number(String(value)) : value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withPlainNumbers(member)]));
}
