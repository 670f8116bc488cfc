import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '../../testing/fixture.js';
import { bundle } from '../bundle/index.js';
import { generate } from '../pipeline/generate.js';
import { findProject } from '../pipeline/project/index.js';
import { InputError } from '../support/input-error.js';
import { displayPath } from '../support/messages.js';

export const BIN = fileURLToPath(new URL('../../bin/paycontracts.js', import.meta.url));

/** A small document that keeps every house rule. */
export const TILL = readFileSync(new URL('./till.yaml', import.meta.url), 'utf8');

/** The first two lines of a document. */
export const HEAD = 'openapi: 3.1.0\ninfo: {title: Test, version: "1"}\n';

/** A folder of files in which to run the pipeline. Messages name files from that folder. */
export function workspace(files = {}) {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  const shorten = (text) => text.replaceAll(displayPath(folder) + sep, '').replaceAll(folder + sep, '');
  const lines = [];
  const hear = (text) => lines.push(shorten(text));
  const reporter = { info: hear, warn: hear };

  function write(name, content) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  for (const [name, content] of Object.entries(files)) write(name, content);

  function ownProject() {
    // Marks the top of the project, so that the config of this repository is not found.
    mkdirSync(path('.git'), { recursive: true });
    return findProject(folder);
  }

  /** With no document named, the folder is the project. */
  const options = ({ apis = [], overlays, out = 'out', ...rest } = {}) => ({
    ...rest,
    ...(apis.length === 0 && { project: ownProject() }),
    apis: apis.map(path),
    overlays: overlays?.map(path),
    out: path(out),
    reporter,
  });

  return {
    path,
    write,
    lines,
    options,
    read: (name) => readFileSync(path(name), 'utf8'),
    generate: (given) => generate(options(given)),
    bundle: (name, given) => bundle(path(name), options(given)),
    /** The exit code and message of a run that must be refused. */
    async refusal(run) {
      const error = await run.then(
        () => new Error('The input was accepted'),
        (thrown) => thrown,
      );
      if (!(error instanceof InputError)) throw error;
      return [error.exitCode, shorten(error.message)];
    },
    /** The text of every file under a folder. */
    snapshot(name = 'out') {
      const entries = readdirSync(path(name), { recursive: true, withFileTypes: true });
      const found = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
      return Object.fromEntries(found.map((file) => [relative(path(name), file), readFileSync(file, 'utf8')]));
    },
  };
}

/** Replaces text that must be there. */
export function edit(text, from, to) {
  if (!text.includes(from)) throw new Error(`No ${from} to replace`);
  return text.replace(from, () => to);
}

/** `line:column` of the first occurrence of some text. */
export function positionOf(text, needle) {
  if (!text.includes(needle)) throw new Error(`No ${needle} to find`);
  const before = text.slice(0, text.indexOf(needle)).split('\n');
  return `${before.length}:${before.at(-1).length + 1}`;
}
