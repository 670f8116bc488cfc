/** What one document may hold. Each is far above any real API description, and docs/generating.md lists them. */
export const LIMITS = {
  /** Bytes in one file. */
  fileBytes: 64 * 1024 * 1024,
  /** Files in one document. */
  exampleBytes: 2 ** 20,
  files: 20_000,
  /** Levels of nesting, counted after aliases and references are copied in. */
  depth: 200,
  /** Values that YAML aliases, or references that must be copied in place, may add. */
  copiedValues: 1_000_000,
  /** Characters of text that they may add. */
  copiedCharacters: 64 * 1024 * 1024,
  /** How long a remote file may take. */
  remoteSeconds: 30,
} as const;
