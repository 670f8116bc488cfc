/** Where things are on the site, from its root. Links name the file even when it is index.html, so that they work from disk. */
import { join, posix } from 'node:path';
import type { Api } from '../model/types.js';
import { ROOT } from '../support/project.js';

export const TEMPLATES = join(ROOT, 'docs', 'site');

export const FILES = {
  index: 'index.html',
  errors: 'errors.html',
  decisions: 'contradictions.html',
  spec: 'openapi.json',
  script: 'reference.js',
} as const;

// The underscore keeps these clear of an API's folder.
export const ASSETS = '_assets';
export const MANUAL = '_manual';

export function fileUrl(api: Api, file: string): string {
  return `${encodeURIComponent(api.name)}/${file}`;
}

export function asMarkdown(url: string): string {
  return url.replace(/\.html(?=#|$)/, '.md');
}

export function linkFrom(page: string, url: string): string {
  return posix.relative(`/${posix.dirname(page)}`, `/${url}`);
}
