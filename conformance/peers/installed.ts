import { createRequire } from 'node:module';
import { join } from 'node:path';
import { InputError } from '../../scripts/input-error.js';
import { ROOT } from '../../scripts/project.js';
import { type Result, WHOLE_API } from '../results.js';

/** Another project's tool, which we use when it is there. */
export interface Peer {
  title: string;
  package: string;
  version: string;
}

export const PRISM: Peer = { title: 'Prism', package: '@stoplight/prism-cli', version: '5.14.2' };

export const DREDD: Peer = { title: 'Dredd', package: 'dredd', version: '14.1.0' };

export class MissingPeer extends InputError {
  constructor({ title, package: name, version }: Peer) {
    super(`${title} is not installed. Install it with: npm install --save-dev ${name}@${version}`);
  }
}

/** Loads a module as the peer's own code would. The peer is looked for beside this tool, then in the user's project. */
export function requireFrom<Module>(peer: Peer, name: string, folders = [ROOT, process.cwd()]): Module {
  for (const folder of folders) {
    const manifest = resolveIn(folder, `${peer.package}/package.json`);
    if (manifest) return withoutSideEffects(() => createRequire(manifest)(name));
  }
  throw new MissingPeer(peer);
}

function resolveIn(folder: string, path: string): string | undefined {
  try {
    return createRequire(join(folder, 'package.json')).resolve(path);
  } catch {
    return undefined;
  }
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
  if (!(error instanceof MissingPeer) || process.env.CI === 'true') throw error;
  const subject = { operation: WHOLE_API, family: 'envelope', check: 'every check', pointer: '' } as const;
  return [{ ...subject, outcome: 'not-applicable', reason: error.message }];
}
