import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { projectRoot, scratchFolder } from './fixture.js';

/**
 * What strict tsc says of some files, under the project's own settings.
 * Takes paths, or an object from file name to source text.
 */
export function typeErrors(files, compilerOptions = {}) {
  const { config } = ts.readConfigFile(join(projectRoot, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(
    { compilerOptions: { ...config.compilerOptions, ...compilerOptions }, files: [] },
    ts.sys,
    projectRoot,
  );
  const program = ts.createProgram(Array.isArray(files) ? files : writeSources(files), options);
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const place = file
      ? `${relative(projectRoot, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}: `
      : '';
    return place + ts.flattenDiagnosticMessageText(messageText, '\n');
  });
}

function writeSources(sources) {
  const folder = scratchFolder();
  return Object.entries(sources).map(([name, text]) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
}
