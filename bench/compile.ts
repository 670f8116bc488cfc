import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { BENCH, SCRATCH } from './places.js';

/**
 * Turns a TypeScript program into JavaScript for plain Node, and gives its path.
 * Under tsx each closure that is made also pays for keeping its name, which no deployed program does.
 */
export async function compile(source: string): Promise<string> {
  const outfile = join(SCRATCH, 'compiled', `${basename(source, '.ts')}.js`);
  await build({
    absWorkingDir: BENCH,
    entryPoints: [source],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  });
  return outfile;
}
