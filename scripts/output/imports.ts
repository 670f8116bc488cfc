/** Reads the imports of generated code. Text from a spec is always in a comment or a string, so it starts no line. */
import { posix } from 'node:path';
import type { SourceFiles } from '../../templates/source-text.js';

const STATIC_IMPORT = /^(?:(?:import|export|\}).* from|import) ['"]([^'"\n]+)['"];?\r?$/gm;
const DYNAMIC_IMPORT = /\bimport\(['"](\.[^'"\n]+)['"]\)/g;
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;

function specifiersOf(path: string, text: string): string[] {
  if (!path.endsWith('.ts')) return [];
  return [...text.matchAll(STATIC_IMPORT), ...text.matchAll(DYNAMIC_IMPORT)].map((match) => match[1] as string);
}

/** The further files that these import, at any remove. `read` gives nothing for a path that is not to be had. */
export function followImports(files: SourceFiles, read: (path: string) => string | undefined): SourceFiles {
  const reached: SourceFiles = {};
  const queue = Object.entries(files);
  for (const [from, text] of queue) {
    for (const specifier of specifiersOf(from, text).filter((each) => each.startsWith('.'))) {
      const path = posix.join(posix.dirname(from), specifier).replace(/\.js$/, '.ts');
      const found = Object.hasOwn(files, path) || Object.hasOwn(reached, path) ? undefined : read(path);
      if (found === undefined) continue;
      reached[path] = found;
      queue.push([path, found]);
    }
  }
  return reached;
}

export function importedPackages(files: SourceFiles): Set<string> {
  const specifiers = Object.entries(files).flatMap(([path, text]) => specifiersOf(path, text));
  return new Set(specifiers.flatMap((specifier) => PACKAGE_NAME.exec(specifier)?.[0] ?? []));
}
