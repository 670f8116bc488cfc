import { GENERATED_NOTICE } from '../../templates/source-text.js';
import { listApis } from '../support/project.js';
import { type Changes, compareFolder, exists, readText } from './folder.js';
import { type ApiPart, describeFiles, listedFiles, type Manifest, readManifest } from './manifest.js';
import { isInCommonJsProject, PACKAGE_DESCRIPTION, packagesOf, printPackage, runtimeFiles } from './shared-files.js';

/** One API's output, in memory. */
export interface ApiOutput {
  name: string;
  part: ApiPart;
  /** By path from the output folder. */
  files: Record<string, string>;
}

export interface Update {
  outputs: ApiOutput[];
  /** Every API that the project now names, when the output of any that it no longer names is to go. */
  survivors?: string[];
  project?: Manifest['project'];
}

/** What would bring an output folder up to date. */
export interface Plan extends Changes {
  previous: Manifest;
  manifest: Manifest;
  packages: Record<string, string>;
}

/** Compares what should be in an output folder with what is. It changes nothing. */
export function planUpdate(out: string, { outputs, survivors, project }: Update): Plan {
  const previous = readManifest(out);
  const listed = listedFiles(previous);
  const isDropped = (name: string, part: ApiPart): boolean =>
    survivors?.includes(name) === false && (part.project !== undefined || (part.isOurs && !listApis().includes(name)));
  const kept = Object.entries(previous.apis).filter(([name, part]) => exists(out, name) && !isDropped(name, part));
  const apis = Object.fromEntries([...kept, ...outputs.map(({ name, part }) => [name, part])]);
  const manifest: Manifest = {
    version: previous.version,
    project: project ?? (survivors ? undefined : previous.project),
    apis,
  };

  const built: Record<string, string> = Object.assign({}, ...outputs.map(({ files }) => files));
  const code = [...listedFiles(manifest).keys()].filter((path) => path.endsWith('.ts'));
  const apiFiles = Object.fromEntries(code.map((path) => [path, built[path] ?? readText(out, path)]));
  const shared = runtimeFiles(apiFiles);
  const packages = packagesOf({ ...shared, ...apiFiles });
  const hasTheirPackage = exists(out, 'package.json') && !readText(out, 'package.json').includes(PACKAGE_DESCRIPTION);
  if (!hasTheirPackage && !isInCommonJsProject(out)) shared['package.json'] = printPackage(manifest, packages);
  if (hasTheirPackage) listed.delete('package.json');
  manifest.shared = describeFiles(shared);

  const changes = compareFolder(out, {
    files: { ...shared, ...built },
    before: listed,
    after: listedFiles(manifest),
    bearsOurMark: (path) => bearsOurMark(out, path),
  });
  return { ...changes, previous, manifest, packages };
}

/** Lets a run take its own files back after the manifest is lost. JSON holds no comment, so its neighbour speaks for it. */
function bearsOurMark(out: string, path: string): boolean {
  if (path === 'package.json') return readText(out, path).includes(PACKAGE_DESCRIPTION);
  return readText(out, path.replace(/openapi\.json$/, 'types.ts')).startsWith(GENERATED_NOTICE.trimEnd());
}
