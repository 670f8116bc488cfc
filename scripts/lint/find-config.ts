import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { foldersUpFrom } from '../pipeline/project/locate.js';

const CONFIG_FILES = ['redocly.yaml', 'redocly.yml', '.redocly.yaml'];

/** The redocly.yaml nearest to the document, or to the project's root for a document that lies outside the project. */
export function findRedoclyConfig(file: string, root: string, onRead?: (path: string) => void): string | undefined {
  const aboveRoot = foldersUpFrom(root);
  const aboveFile = foldersUpFrom(dirname(file));
  const folders = aboveFile.at(-1) === aboveRoot.at(-1) && aboveFile.includes(root) ? aboveFile : aboveRoot;
  // Outside a repository the folders above the project differ from one machine to the next.
  const top = existsSync(join(folders.at(-1) as string, '.git')) ? folders.length : folders.indexOf(root) + 1;
  for (const path of folders.slice(0, top).flatMap((folder) => CONFIG_FILES.map((name) => join(folder, name)))) {
    onRead?.(path);
    if (existsSync(path)) return path;
  }
  return undefined;
}
