import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { InputError } from './input-error.js';
import { ROOT } from './project.js';

/** A large package that only some commands need, and that is therefore not installed with this one. */
export interface OptionalTool {
  title: string;
  package: string;
}

/** The tool as npm takes it, at the version that was tested. */
export function pinned({ package: name }: OptionalTool): string {
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return `${name}@${devDependencies[name]}`;
}

export class MissingTool extends InputError {
  constructor(tool: OptionalTool) {
    super(`${tool.title} is not installed. Install it with: npm install --save-dev ${pinned(tool)}`);
  }
}

/** The path of a tool's package.json, looked for beside this package and then in the user's project. */
export function findTool(tool: OptionalTool, folders: string[] = [ROOT, process.cwd()]): string {
  for (const folder of folders) {
    try {
      return createRequire(join(folder, 'package.json')).resolve(`${tool.package}/package.json`);
    } catch {
      // It is not installed there.
    }
  }
  throw new MissingTool(tool);
}
