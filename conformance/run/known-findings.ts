import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../scripts/support/input-error.js';
import { count, displayPath, systemReason } from '../../scripts/support/messages.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { failuresOf, type Result, type Suite } from './results.js';
import { parseQuietly, readSmallText } from './small-file.js';

/** A failure that the user knows of. The file may hold more beside it, such as a `note`. */
export interface KnownFinding {
  api: string;
  operation: string;
  check: string;
}

export async function readKnownFindings(path: string): Promise<KnownFinding[]> {
  const refuse = (problem: string): never => {
    throw new InputError(`${displayPath(resolve(path))}: ${problem}`);
  };
  const file = parseQuietly(await readSmallText(path), refuse);
  if (!isJsonObject(file) || !Array.isArray(file.findings))
    return refuse('must hold a JSON object with "version" and a list of "findings"');
  if (file.version !== 1) refuse('"version" must be 1, the only version that this release reads');
  const index = file.findings.findIndex((each) =>
    ['api', 'operation', 'check'].some((key) => typeof Object(each)[key] !== 'string'),
  );
  return index < 0 ? file.findings : refuse(`findings[${index}] must have the texts "api", "operation" and "check"`);
}

function covers(known: KnownFinding, api: string, { operation, check }: Result): boolean {
  return known.api === api && known.operation === operation && known.check === check;
}

function isMended(known: KnownFinding, { api, results }: Suite): boolean {
  const own = results.filter((result) => covers(known, api, result));
  return own.length > 0 && own.every(({ outcome }) => outcome === 'passed');
}

export function acceptKnown(suite: Suite, known: KnownFinding[]): Suite {
  const results = suite.results.map(
    (result): Result =>
      result.outcome === 'failed' && known.some((each) => covers(each, suite.api, result))
        ? { ...result, outcome: 'known' }
        : result,
  );
  const mended = known.filter((each) => isMended(each, suite)).length;
  const warning = `${count(mended, 'known finding')} passed this time; --update-known takes such entries out.`;
  return { ...suite, results, ...(mended > 0 && { warnings: [...(suite.warnings ?? []), warning] }) };
}

/** Adds the run's failures and drops what now passes. Entries that the run did not reach stay, with their notes. */
export function updateKnownFindings(path: string, known: KnownFinding[], suites: Suite[]): KnownFinding[] {
  const findings = known.filter((each) => !suites.some((suite) => isMended(each, suite)));
  for (const { api, results } of suites) {
    for (const failure of failuresOf(results)) {
      if (!findings.some((each) => covers(each, api, failure)))
        findings.push({ api, operation: failure.operation, check: failure.check });
    }
  }
  try {
    writeFileSync(path, `${JSON.stringify({ version: 1, findings }, null, 2)}\n`);
  } catch (error) {
    throw new InputError(`Cannot write ${displayPath(resolve(path))}: ${systemReason(error)}`);
  }
  return findings;
}
