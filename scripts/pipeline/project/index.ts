import { basename, dirname, join, resolve } from 'node:path';
import { listApis, specFile } from '../../support/project.js';
import { originOf } from '../unchanged.js';
import { type ApiConfig, type Config, readConfig } from './config.js';
import {
  BUNDLED_ORIGIN,
  DEFAULT_OUT,
  DISK,
  documentsIn,
  type FileView,
  locateProject,
  projectStamp,
} from './locate.js';
import { folderName, nameAfterFile } from './names.js';
import type { ApiSource, Project } from './types.js';

/**
 * The project that a folder belongs to: the nearest paycontracts.yaml, or else its own specs/, or else the bundled APIs.
 * @param view Stands in for the disk, to learn what an earlier commit had.
 */
export function findProject(folder: string = process.cwd(), view: FileView = DISK): Project {
  const location = locateProject(folder, view);
  const { kind, root } = location;
  const config: Partial<Config> = location.kind === 'config' ? readConfig(location.config, view) : {};
  const { title, out = DEFAULT_OUT } = config;
  const stamp = kind === 'bundled' ? undefined : projectStamp(location, out);
  const project = { kind, root, title, stamp, origin: originOf(location), out: resolve(root, out) };
  if (config.apis) {
    return { ...project, apis: Object.entries(config.apis).map(([name, api]) => listed(name, api ?? {}, root)) };
  }
  const own = kind === 'bundled' ? [] : apisUnder(join(root, 'specs'), view);
  if (own.length > 0) return { ...project, apis: own };
  const apis = listApis().map((name) => ({ ...bundledApi(name), isListed: kind === 'config' }));
  return { ...project, origin: BUNDLED_ORIGIN, apis };
}

export function bundledApi(name: string): ApiSource {
  return { name, file: specFile(name), isOurs: true, rules: 'house' };
}

/** Each takes its folder's name, unless it has no folder to itself. */
export function apisUnder(specs: string, view: FileView = DISK): ApiSource[] {
  const files = documentsIn(specs, view);
  return files.map((file) => {
    const folder = dirname(file);
    const isAlone = folder !== specs && files.filter((other) => dirname(other) === folder).length === 1;
    return listed(isAlone ? folderName(basename(folder)) : nameAfterFile(file), { spec: file }, specs);
  });
}

function listed(name: string, { spec, overlays, rules, ...rest }: ApiConfig, root: string): ApiSource {
  // A config written on Windows must work in CI.
  const fromRoot = (path: string): string => resolve(root, path.replaceAll('\\', '/'));
  const file = spec === undefined ? specFile(name) : fromRoot(spec);
  const isOurs = file === specFile(name);
  // An overlay is not held to the rules that a bundled spec keeps.
  const usualRules = isOurs ? (overlays?.length ? 'basic' : 'house') : 'project';
  return { ...rest, name, file, isOurs, isListed: true, overlays: overlays?.map(fromRoot), rules: rules ?? usualRules };
}
