/** `npx tsx bench/streams.ts [MiB...]`: a file up and down between a generated client and server, and the peak memory of each. */
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../scripts/support/project.js';
import { BENCH, emptyFolder, SCRATCH } from './places.js';

const sizes = process.argv.length > 2 ? process.argv.slice(2) : ['256', '1024'];
const out = emptyFolder('streams');
execFileSync(process.execPath, [
  join(ROOT, 'bin/paycontracts.js'),
  'generate',
  join(ROOT, 'testing/cases/large-download.yaml'),
  '--out',
  join(out, 'api'),
]);

// Bundled, so that no compiler's memory is counted.
const program = join(out, 'archive.mjs');
await build({
  entryPoints: [join(BENCH, 'subjects/archive.mjs')],
  alias: { archive: join(out, 'api/large-download') },
  external: ['@hono/node-server'],
  bundle: true,
  platform: 'node',
  format: 'esm',
  outfile: program,
});

for (const size of sizes) {
  const server = fork(program, [size], { execArgv: [] });
  try {
    const [port] = await once(server, 'message');
    const client = execFileSync(process.execPath, [program, size, String(port)], { encoding: 'utf8' });
    server.send('peak');
    const [peak] = await once(server, 'message');
    console.log(`${size} MiB: ${client.trim()}, server ${peak} MiB`);
  } finally {
    server.kill();
  }
}
rmSync(SCRATCH, { recursive: true, force: true });
