/** `npm run simulate [WRITES] [FIRST_SEED]`: a thousand writes for each seed, on every core. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { ROUND, simulate, tally } from './simulate.js';

const generated = fileURLToPath(new URL('../../generated', import.meta.url));

if (process.send) {
  process.on('message', async (seed) => {
    const jobs = await simulate(generated, seed);
    process.send(jobs.map(({ method, tag, told, violation }) => ({ seed, method, tag, told, violation })));
  });
} else {
  const [writes = 1_000_000, firstSeed = 1] = process.argv.slice(2).map(Number);
  if (!(writes >= 1 && firstSeed >= 1)) throw new Error('Usage: npm run simulate [WRITES] [FIRST_SEED]');
  const seeds = Array.from({ length: Math.ceil(writes / ROUND) }, (_, round) => firstSeed + round);
  const totals = {};
  const violations = [];
  let done = 0;
  const work = async () => {
    const child = fork(fileURLToPath(import.meta.url)).on('exit', (code) => code && process.exit(code));
    for (let seed = seeds.shift(); seed; seed = seeds.shift()) {
      child.send(seed);
      const [jobs] = await once(child, 'message');
      tally(jobs, totals);
      for (const job of jobs) if (job.violation) console.error(violations[violations.push(job) - 1]);
      done += jobs.length;
      if (done % 50_000 === 0) console.error(`${done} writes`);
    }
    child.disconnect();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  console.table(totals);
  console.log(`${done} writes, ${violations.length} violations`);
  process.exitCode = violations.length > 0 ? 1 : 0;
}
