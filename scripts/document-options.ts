import type { Command } from 'commander';
import type { BundleOptions } from './bundle/index.js';

export interface DocumentFlags {
  overlay?: string[];
  allowRemote?: boolean;
}

/** Adds the options that say how a document is read, for any command that takes one. */
export function withDocumentFlags(command: Command): Command {
  const append = (file: string, files: string[] = []): string[] => [...files, file];
  return command
    .option('--overlay <file>', 'apply an OpenAPI Overlay to the document first (may be repeated)', append)
    .option('--allow-remote', 'fetch $refs to http and https URLs');
}

export function bundleOptions({ overlay, allowRemote }: DocumentFlags): BundleOptions {
  return { overlays: overlay, allowRemote };
}
