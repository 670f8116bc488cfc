// Prints how many planted bugs `conform` catches. Arguments: a seed, then the names of servers; 1 and all by default.
import { checkPlanted, SERVERS } from './runs.js';

const [seed = 1, ...chosen] = process.argv.slice(2);
const rows = ['| Server | Bugs | Caught | Clean server | Seconds for a whole run |', '| --- | --: | --: | --- | --: |'];
for (const name of chosen.length > 0 ? chosen : Object.keys(SERVERS)) {
  const bugs = Object.keys(SERVERS[name].BUGS);
  const clean = await checkPlanted(name, undefined, { seed: Number(seed) });
  // A check that fails the clean server would seem to catch every bug.
  if (clean.failure) throw new Error(`The clean ${name} fails: ${JSON.stringify(clean.failure)}`);
  let caught = 0;
  for (const bug of bugs) {
    const { failure } = await checkPlanted(name, bug, { seed: Number(seed) });
    if (failure) caught++;
    console.error(`${name} ${bug}: ${failure ? `${failure.operation}: ${failure.check}` : 'MISSED'}`);
  }
  rows.push(`| ${name} | ${bugs.length} | ${caught} | no finding | ${clean.suite.seconds.toFixed(0)} |`);
}
console.log(rows.join('\n'));
