import type { Command } from 'commander';
import type { BundleOptions } from '../bundle/index.js';

export interface DocumentFlags {
  overlay?: string[];
  allowRemote?: boolean;
}

/** Reads an option that may be repeated. */
export const append = (value: string, values: string[] = []): string[] => [...values, value];

/** Adds the options that say how a document is read, for any command that takes one. */
export function withDocumentFlags(command: Command): Command {
  return command
    .option('--overlay <file>', 'apply an OpenAPI Overlay to the document first (may be repeated)', append)
    .option('--allow-remote', 'fetch $refs to http and https URLs');
}

export function bundleOptions({ overlay, allowRemote }: DocumentFlags): BundleOptions {
  return { overlays: overlay, allowRemote };
}
