import { spawnSync } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { LIMITS } from '../read/limits.js';
import { InputError } from '../support/input-error.js';
import { displayPath, systemReason } from '../support/messages.js';

/** The files of a repository as one commit had them. The working tree and the index are never touched. */
export class GitRevision {
  private readonly top: string;
  private readonly commit: string;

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
  }

  has(path: string): boolean {
    return this.blob(path) !== undefined;
  }

  /** A file outside the repository has no past, so it is read as it is now. */
  read(path: string): Uint8Array {
    if (this.inside(path) === undefined) return readFileSync(path);
    const bytes = this.blob(path);
    if (!bytes) throw new Error(`${this.ref} has no such file`);
    return bytes;
  }

  /** The names in a folder. */
  list(folder: string): string[] {
    const { output } = git(this.top, ['ls-tree', '-z', '--name-only', `${this.commit}:${this.inside(folder)}`]);
    return output.toString().split('\0').filter(Boolean);
  }

  private blob(path: string): Uint8Array | undefined {
    const inside = this.inside(path);
    if (inside === undefined || inside.includes('\n')) return undefined;
    const { output } = git(this.top, ['cat-file', '--batch', '--follow-symlinks'], `${this.commit}:${inside}\n`);
    const start = output.indexOf('\n') + 1;
    const size = /^\w+ blob (\d+)\n$/.exec(output.toString('utf8', 0, start))?.[1];
    return size === undefined ? undefined : output.subarray(start, start + Number(size));
  }

  /** The path from the repository's top. The way to `folder` may lead through a link, which git has resolved. */
  private inside(path: string): string | undefined {
    const fromTop = relative(this.top, `${realpathSync(this.folder)}${sep}${relative(this.folder, path)}`);
    return fromTop.split(sep)[0] === '..' || isAbsolute(fromTop) ? undefined : fromTop.split(sep).join('/');
  }
}

function git(
  cwd: string,
  args: string[],
  input?: string,
): { status: number | null; output: Buffer; complaint: string } {
  const { status, stdout, stderr, error } = spawnSync('git', args, { cwd, input, maxBuffer: LIMITS.fileBytes + 1024 });
  if (error) throw new InputError(`Cannot run git: ${systemReason(error)}`);
  return { status, output: stdout, complaint: stderr.toString().trim().split('\n')[0] ?? '' };
}
