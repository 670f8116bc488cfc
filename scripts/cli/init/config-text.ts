import { existsSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { SCHEMA_FILE } from '../../pipeline/project/config-shape.js';
import { foldersUpFrom } from '../../pipeline/project/locate.js';
import type { Proposed } from './propose.js';

/** Quoted unless YAML is sure to read it as this very text. */
export function yamlText(text: string): string {
  const isPlain = /^[A-Za-z][\w./-]*$/.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text);
  return isPlain ? text : JSON.stringify(text);
}

export function pathFrom(root: string, path: string): string {
  return relative(root, path).replaceAll(sep, '/') || '.';
}

export function configText(root: string, out: string, apis: Proposed[]): string {
  const path = (file: string): string => yamlText(pathFrom(root, file));
  const entries = apis.flatMap(({ name, file, overlays, isVendors }) => [
    `  ${yamlText(name)}:`,
    `    spec: ${path(file)}`,
    ...(overlays.length > 0 ? [`    overlays: [${overlays.map(path).join(', ')}]`] : []),
    ...(isVendors ? ['    rules: basic'] : []),
  ]);
  return `# yaml-language-server: $schema=${pathFrom(root, installedSchema(root))}
version: 1
# title: Our APIs
out: ${path(out)}
# An API may also have overlays: [...], rules: house, or emit: [client, fetch, validators, server, webhooks].
apis:
${entries.join('\n')}
`;
}

/** In a workspace the tool may be installed some folders up. */
function installedSchema(root: string): string {
  const under = (folder: string): string => join(folder, 'node_modules', 'paycontracts', basename(SCHEMA_FILE));
  return foldersUpFrom(root).map(under).find(existsSync) ?? under(root);
}
