import { createSandbox } from '../../sandbox/index.js';
import { FAMILIES, FAMILY_TITLES, type Family } from '../run/results.js';
import type { Handler } from '../run/target.js';
import { secondOpinions } from '../tools/testing/second-opinions.js';
import { type Fault, inFrontOf } from './fault.js';
import { apiNamed, failuresUnder } from './fault-runs.js';
import { FAULTS } from './faults/index.js';

const JUDGES = ['conform', 'proxy', 'dredd'] as const;

type Catch = Record<(typeof JUDGES)[number], boolean> & { family: Family };

/** Our checks must name the fault's family. For Prism and Dredd, any failure counts. */
async function runWithFault(fault: Fault): Promise<Catch> {
  const { family, operation } = fault;
  const api = await apiNamed(fault.api);
  const { credentials } = await createSandbox(fault.api);
  const wrap = operation === 'webhooks' ? undefined : (next: Handler) => inFrontOf(next, fault, api, credentials);
  const { proxy, dredd } = await secondOpinions(api, { operation, wrap });
  const conform = (await failuresUnder(fault)).some((failure) => failure.family === family);
  return { family, conform, proxy: proxy.length > 0, dredd: dredd.length > 0 };
}

/** A judge that fails a sound sandbox would seem to catch every fault. */
async function requireSilence(): Promise<void> {
  for (const fault of new Map(FAULTS.map((each) => [`${each.api} ${each.operation}`, each])).values()) {
    const found = await runWithFault({ ...fault, wrap: (next) => next });
    const noisy = JUDGES.find((name) => found[name]);
    if (noisy) throw new Error(`${noisy} fails ${fault.operation} of ${fault.api} with no fault in front of it`);
  }
}

function row(title: string, catches: Catch[]): string {
  const counts = JUDGES.map((name) => catches.filter((each) => each[name]).length);
  return `| ${[title, catches.length, ...counts].join(' | ')} |`;
}

await requireSilence();
const catches: Catch[] = [];
for (const fault of FAULTS) {
  const found = await runWithFault(fault);
  catches.push(found);
  const judges = JUDGES.filter((name) => found[name]).join(', ') || 'nobody';
  console.error(`${fault.api} ${fault.operation}: ${fault.name} (${judges})`);
}
console.log("| Family | Faults | `conform` | Prism's proxy alone | Dredd alone |\n| --- | --: | --: | --: | --: |");
for (const family of FAMILIES.filter((each) => FAULTS.some((fault) => fault.family === each))) {
  const own = catches.filter((each) => each.family === family);
  console.log(row(FAMILY_TITLES[family], own));
}
console.log(row('All', catches));
process.exitCode = catches.every(({ conform }) => conform) ? 0 : 1;
