import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { SPECS } from './project.js';

export interface ExtensionSchema {
  $id: string;
  /** The kinds of OpenAPI object on which the model reads it. */
  'x-allowed-on'?: string[];
  type?: string;
  required?: string[];
  properties?: object;
}

const FOLDER = join(SPECS, 'extensions');

/** The JSON Schemas of specs/extensions/, by the name of their file. */
export const EXTENSION_SCHEMAS = new Map<string, ExtensionSchema>(
  readdirSync(FOLDER)
    .filter((file) => file.endsWith('.json'))
    .map((file) => [file.replace(/\.json$/, ''), JSON.parse(readFileSync(join(FOLDER, file), 'utf8'))]),
);

export function isOurExtension(key: string): boolean {
  return key.startsWith('x-') && EXTENSION_SCHEMAS.has(key);
}

/** One of ours, or a slip of the hand away from one. */
export function isNearlyOurExtension(key: string): boolean {
  return [...EXTENSION_SCHEMAS.keys()].some((name) => distance(key, name) <= 1);
}
