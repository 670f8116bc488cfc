import { createRequire } from 'node:module';
import { findTool, MissingTool, type OptionalTool } from '../../scripts/support/optional-tools.js';
import { nothingChecked, type Result } from '../run/results.js';

export const PRISM: OptionalTool = { title: 'Prism', package: '@stoplight/prism-cli' };

export const DREDD: OptionalTool = { title: 'Dredd', package: 'dredd' };

/** Loads a module as the peer's own code would. */
export function requireFrom<Module>(peer: OptionalTool, name: string, folders?: string[]): Module {
  const manifest = findTool(peer, folders);
  return withoutSideEffects(() => createRequire(manifest)(name));
}

/** Their old dependencies print warnings as they load, and one of Dredd's takes over unhandled rejections. */
function withoutSideEffects<Module>(load: () => Module): Module {
  const { emitWarning } = process;
  const listeners = process.listeners('unhandledRejection');
  process.emitWarning = () => {};
  try {
    return load();
  } finally {
    process.emitWarning = emitWarning;
    for (const listener of process.listeners('unhandledRejection')) {
      if (!listeners.includes(listener)) process.off('unhandledRejection', listener);
    }
  }
}

/** Lets the other targets run when a peer is missing. In CI nobody would read the reason, so there it stays an error. */
export function skipIfMissing(error: unknown): Result[] {
  if (!(error instanceof MissingTool) || process.env.CI === 'true') throw error;
  return nothingChecked(error.message);
}
