/** The part of generated/package.json that differs once it is compiled. */
export interface SourceManifest {
  exports: Record<string, string>;
}

/** Points each export at its compiled forms: `esm/` and `cjs/` mirror generated/. */
export function compiledManifest(source: SourceManifest): object {
  const entries = Object.entries(source.exports);
  const modules = entries.filter(([, file]) => file.endsWith('.ts'));
  return {
    ...source,
    exports: {
      ...Object.fromEntries(entries.map(([name, file]) => [name, file.endsWith('.ts') ? conditions(file) : file])),
      './package.json': './package.json',
    },
    // For `moduleResolution: node10`, which does not read `exports`.
    typesVersions: {
      '*': Object.fromEntries(modules.map(([name, file]) => [name.slice(2), [compiled('cjs', file, 'd.ts')]])),
    },
  };
}

function conditions(file: string): object {
  const esm = compiled('esm', file, 'js');
  return {
    import: { types: compiled('esm', file, 'd.ts'), default: esm },
    // Where `require` can load an ES module it gets that one, so that a process has a single `ApiError` class.
    require: { types: compiled('cjs', file, 'd.ts'), 'module-sync': esm, default: compiled('cjs', file, 'js') },
  };
}

function compiled(format: 'esm' | 'cjs', file: string, extension: string): string {
  return `./${format}/${file.slice('./'.length, -'ts'.length)}${extension}`;
}
