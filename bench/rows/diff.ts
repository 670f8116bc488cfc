import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusPath, emptyFolder, PROGRAMS } from '../places.js';
import { runNode } from '../programs.js';
import { atMost, figures, type Row, ratio } from '../report.js';
import { interleave } from '../rounds.js';

/** Nearly every reply reaches an address, by way of schemas that hold each other. */
const CITY_LENGTH = /(\n {4}address:\n.*?maxLength: )5000/s;

export const diff: Row = {
  title: "diff on one small change to Stripe's document",
  async measure(rounds) {
    const document = corpusPath('stripe.yaml');
    if (!existsSync(document)) return { skipped: 'set PAYCONTRACTS_CORPUS to a folder that holds stripe.yaml' };
    const changed = join(emptyFolder('diff'), 'stripe.yaml');
    // A new major version lets the command succeed, though it finds the break and confirms its witness.
    const text = readFileSync(document, 'utf8').replace(/^( {2}version: ['"]?)\d{4}/m, (_, key) => `${key}9999`);
    writeFileSync(
      changed,
      text.replace(CITY_LENGTH, (_, key) => `${key}6000`),
    );
    const samples = await interleave(rounds, {
      async diff() {
        const { seconds, stdout } = await runNode([PROGRAMS.paycontracts, 'diff', document, changed]);
        if (!stdout.includes('Now possible as')) throw new Error(`diff did not show the break:\n${stdout}`);
        return seconds;
      },
      async generate() {
        return (await runNode([PROGRAMS.paycontracts, 'generate', document, '--out', emptyFolder('diff-out')])).seconds;
      },
    });
    return {
      figures: figures('s', samples),
      targets: [atMost('diff over generate', ratio(samples.diff, samples.generate), 2)],
    };
  },
};
