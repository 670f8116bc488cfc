import { rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { SCRATCH } from './places.js';
import { stopPrograms } from './programs.js';
import { describeOutcome, type Row } from './report.js';
import { adyen } from './rows/adyen.js';
import { client } from './rows/client.js';
import { diff } from './rows/diff.js';
import { generate } from './rows/generate.js';
import { sandbox } from './rows/sandbox.js';
import { scale } from './rows/scale.js';
import { server } from './rows/server.js';
import { size } from './rows/size.js';
import { socket } from './rows/socket.js';
import { stripe } from './rows/stripe.js';
import { validation } from './rows/validation.js';

const ROWS = {
  generate,
  adyen,
  stripe,
  scale,
  diff,
  server,
  sandbox,
  client,
  socket,
  size,
  validation,
} satisfies Record<string, Row>;
type RowName = keyof typeof ROWS;

function readRounds(text: string): number {
  if (!/^[1-9]\d?$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 to 99.');
  return Number(text);
}

function describeMachine(): string {
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${hardware}, ${type()}, Node ${process.versions.node}; load average ${loadavg()[0]?.toFixed(2)}`;
}

async function run(chosen: RowName[], { rounds }: { rounds: number }): Promise<void> {
  console.log(`${describeMachine()}. Rounds: ${rounds}.`);
  const tally = { met: 0, missed: 0, skipped: 0 };
  for (const name of chosen.length > 0 ? chosen : (Object.keys(ROWS) as RowName[])) {
    console.log(`\n## ${name}: ${ROWS[name].title}\n`);
    const outcome = await ROWS[name].measure(rounds).finally(stopPrograms);
    console.log(describeOutcome(outcome));
    if ('skipped' in outcome) tally.skipped++;
    else for (const { isMet } of outcome.targets) tally[isMet ? 'met' : 'missed']++;
  }
  const took = `${Math.round(performance.now() / 1000)} s`;
  console.log(`\nTargets met: ${tally.met}. Missed: ${tally.missed}. Rows skipped: ${tally.skipped}. Took ${took}.`);
  if (tally.missed > 0) process.exitCode = 1;
}

process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true, maxRetries: 3 }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

await new Command('npm run bench --')
  .description('measure paycontracts beside its peers; exits with 1 if a target is missed')
  .addArgument(new Argument('[row...]', 'what to measure; everything by default').choices(Object.keys(ROWS)))
  .option(
    '--rounds <n>',
    'how often to measure each subject; quick ones are measured five times a round',
    readRounds,
    5,
  )
  .addHelpText('after', '\nExample:\n  npm run bench -- server client --rounds 3')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .action(run)
  .parseAsync();
