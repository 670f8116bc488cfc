/** Runs `redocly build-docs`, and makes its output fit to be served from any path of any host. */
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import type { Document } from '../model/types.js';
import { InputError } from '../support/input-error.js';
import { findTool, pinned } from '../support/optional-tools.js';
import { TEMPLATES } from './paths.js';

export const REDOCLY = { title: "Redocly's command line", package: '@redocly/cli' };

const SCRIPT_START = '<script type="module">';
const LIBRARY_END = /export\{[\w,]+\};\s*(?=const __redoc_definition)/;
const REMOTE_LOGO = /https:\/\/cdn\.redoc\.ly\/redoc\/logo-mini(-full)?\.svg/g;

/** The path of Redocly's program. */
export function findRedocly(folders?: string[]): string {
  const manifest = findTool(REDOCLY, folders);
  return join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.redocly);
}

export interface Reference {
  /** Styles and markup. */
  markup: string;
  /** Redoc itself, which is the same for every API. */
  library: string;
  /** Hands the document to Redoc. */
  script: string;
}

export async function renderReference(redocly: string, name: string, document: Document): Promise<Reference> {
  // In a folder of its own, Redocly finds no redocly.yaml or .env of the user's.
  const cwd = await mkdtemp(join(tmpdir(), 'paycontracts-docs-'));
  const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true', NO_COLOR: '1' };
  const flags = ['--inlineBundle', '--output', 'page.html', '--template', join(TEMPLATES, 'redoc.hbs')];
  const args = [redocly, 'build-docs', 'openapi.json', ...flags, '--openapi', join(TEMPLATES, 'redoc.json')];
  try {
    await writeFile(join(cwd, 'openapi.json'), stringifyJson(document));
    await promisify(execFile)(process.execPath, args, { cwd, env }).catch((error) => {
      throw new InputError(`Redocly could not build the reference of ${name}:\n${error.stderr || error.message}`, 1);
    });
    return takeApart(await readFile(join(cwd, 'page.html'), 'utf8'));
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

/** A page opened from disk cannot import a module, so Redoc's one module becomes two plain scripts. */
function takeApart(html: string): Reference {
  const start = html.indexOf(SCRIPT_START);
  const exported = LIBRARY_END.exec(html.slice(start));
  if (start < 0 || !exported)
    throw new InputError(`This version of Redocly is not supported. Install ${pinned(REDOCLY)}`);
  const end = start + exported.index;
  const library = html
    .slice(start + SCRIPT_START.length, end)
    // Even with --inlineBundle, the logo beside "API docs by" comes from a CDN.
    .replace(REMOTE_LOGO, (_, full) => wordImage(full ? 'Redocly' : 'R'))
    .replaceAll('import.meta.', 'importMeta.');
  return {
    // Redoc prerenders links as paths from the host's root, and leaves them so, though it routes by the URL's hash.
    markup: html.slice(0, start).replace(/(<a\s[^>]*?\bhref=")\//g, '$1#/'),
    library: `window.hydrate = ((importMeta) => {\n'use strict';\n${library}\nreturn hydrate;\n})({ url: '' });\n`,
    script: `${html.slice(end + exported[0].length, html.lastIndexOf('</script>')).trim()}\n`,
  };
}

function wordImage(word: string): string {
  const text = `<text y="12" font-family="sans-serif" font-size="11" font-weight="bold" fill="#2467f2">${word}</text>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${word.length * 7 + 4}" height="16">${text}</svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}
