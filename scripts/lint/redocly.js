// Plain JavaScript, so that a worker can load it.
import { createRequire } from 'node:module';

/** @typedef {{ rule: string, severity: 'error' | 'warning', message: string, ref: string }} Finding */

/**
 * `require` goes past the TypeScript loader, which would otherwise be asked about each of several hundred modules.
 * @type {typeof import('@redocly/openapi-core')}
 */
export const redocly = createRequire(import.meta.url)('@redocly/openapi-core');

/** The bundle is whole, so Redocly has no reason to open a file or a URL, such as an example's `externalValue`. */
export class ClosedResolver extends redocly.BaseResolver {
  /** @override @returns {Promise<never>} */
  async loadExternalRef() {
    throw new redocly.ResolveError(new Error('Not loaded'));
  }
}

/**
 * Runs a config's rules on a bundle. It comes as text because Redocly knows only plain numbers.
 * @param {string} json
 * @param {import('@redocly/openapi-core').Config} config
 * @returns {Promise<Finding[]>}
 */
export async function findFlaws(json, config) {
  const found = await redocly.lintDocument({
    document: { source: new redocly.Source('/bundle.json', ''), parsed: JSON.parse(json) },
    config,
    externalRefResolver: new ClosedResolver(),
  });
  // Bundling has judged every reference already.
  return found
    .filter(({ ruleId }) => ruleId !== 'no-unresolved-refs')
    .map(({ ruleId, severity, message, suggest, location }) => ({
      rule: ruleId,
      severity: severity === 'error' ? 'error' : 'warning',
      message: message.replace(/\s*\n\s*/g, ' ') + (suggest[0] ? ` Did you mean ${suggest[0]}?` : ''),
      ref: location[0]?.pointer ?? '#',
    }));
}
