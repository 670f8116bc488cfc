import { join, relative, sep } from 'node:path';
import ts from 'typescript';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
  module: ts.ModuleKind.NodeNext,
  types: [],
  strict: true,
  skipLibCheck: true,
  declaration: true,
  noEmitOnError: true,
  newLine: ts.NewLineKind.LineFeed,
};

const AS_COMMONJS: ts.CompilerOptions = {
  target: OPTIONS.target,
  module: ts.ModuleKind.CommonJS,
  esModuleInterop: true,
};

/** JavaScript and declarations for some entry points, as ES modules and as CommonJS, by path in the package. */
export function compile(root: string, entryPoints: string[]): Map<string, string> {
  const files = new Map([['cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n']]);
  const program = ts.createProgram(
    entryPoints.map((path) => join(root, path)),
    OPTIONS,
  );
  const { diagnostics } = program.emit(undefined, (path, text) => {
    const name = relative(root, path);
    files.set(join('esm', name), text);
    const isDeclaration = name.endsWith('.d.ts');
    files.set(join('cjs', name), isDeclaration ? text : ts.transpile(text, AS_COMMONJS));
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(OPTIONS)));
  return files;
}

/** The files that an entry point leads to and their declarations, by path from the root. */
export function declare(root: string, entryPoint: string): { sources: string[]; declarations: Map<string, string> } {
  const options = { ...OPTIONS, types: ['node'], allowJs: true, emitDeclarationOnly: true, noCheck: true };
  const sources: string[] = [];
  const declarations = new Map<string, string>();
  const fromRoot = (path: string): string => relative(root, path).replaceAll(sep, '/');
  const program = ts.createProgram([join(root, entryPoint)], options);
  const { diagnostics } = program.emit(undefined, (path, text, _mark, _onError, files = []) => {
    declarations.set(fromRoot(path), text);
    sources.push(...files.map(({ fileName }) => fromRoot(fileName)));
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return { sources, declarations };
}
