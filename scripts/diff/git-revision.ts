import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { InputError } from '../support/input-error.js';
import { displayPath, systemReason } from '../support/messages.js';

const LINK_MODE = '120000';
const DOCUMENT = /\.(ya?ml|json)$/i;
const BATCH_BYTES = 16 * 2 ** 20;
const MAX_OUTPUT_BYTES = 2 ** 29;

/** The files of a repository as one commit had them. The working tree and the index are never touched. */
export class GitRevision {
  private readonly top: string;
  private readonly commit: string;
  private readonly entries = new Map<string, { size: number; isLink: boolean }>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly blobs = new Map<string, Uint8Array | undefined>();

  /** @param folder Any folder inside the repository. */
  constructor(
    readonly ref: string,
    private readonly folder: string,
  ) {
    const top = git(folder, ['rev-parse', '--show-toplevel']);
    if (top.status !== 0) throw new InputError(`${displayPath(folder)} is not in a git repository: ${top.complaint}`);
    this.top = top.output.toString().replace(/\r?\n$/, '');
    const commit = git(folder, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
    if (commit.status !== 0) {
      const advice = 'Give a branch, a tag or a commit; in a shallow clone, fetch it first.';
      throw new InputError(`git knows no commit named ${JSON.stringify(ref)}. ${advice}`);
    }
    this.commit = commit.output.toString().trim();
    this.readTree();
  }

  has(path: string): boolean {
    const inside = this.inside(path);
    if (inside === undefined) return existsSync(path);
    return this.isBehindLink(inside) ? this.fetch(inside) !== undefined : this.entries.has(inside);
  }

  /** A file outside the repository, or an installed one, has no past, so it is read as it is now. */
  read(path: string): Uint8Array {
    const inside = this.inside(path);
    if (inside === undefined) return readFileSync(path);
    const bytes = this.fetch(inside);
    if (!bytes) throw new Error(`${this.ref} has no such file`);
    return bytes;
  }

  /** The names in a folder. */
  list(folder: string): string[] {
    const inside = this.inside(folder);
    return inside === undefined ? [] : [...(this.folders.get(inside) ?? [])];
  }

  private readTree(): void {
    const { output } = git(this.top, ['ls-tree', '-r', '-z', '--long', this.commit]);
    for (const line of output.toString().split('\0')) {
      const [, mode, size, path] = /^(\d+) blob \w+ +(\d+)\t(.*)$/.exec(line) ?? [];
      if (path === undefined) continue;
      this.entries.set(path, { size: Number(size), isLink: mode === LINK_MODE });
      path.split('/').forEach((name, depth, names) => {
        const folder = names.slice(0, depth).join('/');
        this.folders.set(folder, (this.folders.get(folder) ?? new Set<string>()).add(name));
      });
    }
  }

  private isBehindLink(inside: string): boolean {
    return inside.split('/').some((_, depth, names) => this.entries.get(names.slice(0, depth + 1).join('/'))?.isLink);
  }

  /** A split document has hundreds of files, so one process fetches a file and the documents near it. */
  private fetch(wanted: string): Uint8Array | undefined {
    if (this.blobs.has(wanted) || wanted.includes('\n')) return this.blobs.get(wanted);
    const paths = [wanted];
    const folder = wanted.slice(0, wanted.lastIndexOf('/') + 1);
    let room = BATCH_BYTES;
    for (const [path, { size, isLink }] of this.entries) {
      if (isLink || size > room || !path.startsWith(folder) || !DOCUMENT.test(path) || this.blobs.has(path)) continue;
      room -= size;
      paths.push(path);
    }
    const request = paths.map((path) => `${this.commit}:${path}\n`).join('');
    const { output } = git(this.top, ['cat-file', '--batch', '--follow-symlinks'], request);
    let at = 0;
    for (const path of paths) {
      const start = output.indexOf('\n', at) + 1;
      const [, kind, size] = /^(?:\w+ )?(\w+) (\d+)\n$/.exec(output.toString('utf8', at, start)) ?? [];
      this.blobs.set(path, kind === 'blob' ? output.subarray(start, start + Number(size)) : undefined);
      at = size === undefined ? start : start + Number(size) + 1;
    }
    return this.blobs.get(wanted);
  }

  /** The path from the repository's top. The way to `folder` may lead through a link, which git has resolved. */
  private inside(path: string): string | undefined {
    const fromTop = relative(this.top, `${realpathSync(this.folder)}${sep}${relative(this.folder, path)}`);
    const names = fromTop.split(sep);
    const isInstalled = names.includes('node_modules') && !this.entries.has(names.join('/'));
    return names[0] === '..' || isAbsolute(fromTop) || isInstalled ? undefined : names.join('/');
  }
}

function git(
  cwd: string,
  args: string[],
  input?: string,
): { status: number | null; output: Buffer; complaint: string } {
  const { status, stdout, stderr, error } = spawnSync('git', args, { cwd, input, maxBuffer: MAX_OUTPUT_BYTES });
  if (error) throw new InputError(`Cannot run git: ${systemReason(error)}`);
  return { status, output: stdout, complaint: stderr.toString().trim().split('\n')[0] ?? '' };
}
