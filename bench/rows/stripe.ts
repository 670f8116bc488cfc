import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/support/project.js';
import { assertCovers, assertGenerated, operationIds } from '../generators.js';
import { corpusPath, emptyFolder, PROGRAMS } from '../places.js';
import { runNode } from '../programs.js';
import { atMost, figures, type Row, ratio } from '../report.js';
import { interleave } from '../rounds.js';
import { gzippedBytes } from './size.js';

const OVERLAY = join(ROOT, 'examples/overlays/stripe.yaml');
const ROUTE = '/v1/payment_intents';

export const stripe: Row = {
  title: "generate on Stripe's document, and a bundle that uses one of its operations",
  async measure(rounds) {
    const document = corpusPath('stripe.yaml');
    if (!existsSync(document)) return { skipped: 'set PAYCONTRACTS_CORPUS to a folder that holds stripe.yaml' };
    let [ourFolder, sdk] = ['', ''];
    const ids = (): string[] => operationIds(join(ourFolder, 'openapi.json'));
    const subjects = {
      async ours() {
        const out = emptyFolder('stripe');
        const { seconds } = await runNode([
          PROGRAMS.paycontracts,
          'generate',
          document,
          '--overlay',
          OVERLAY,
          '--out',
          out,
        ]);
        ourFolder = join(out, 'stripe');
        assertGenerated(ourFolder, ids());
        return seconds;
      },
      async 'hey-api'() {
        const out = emptyFolder('stripe-hey-api');
        const { seconds } = await runNode([PROGRAMS.heyApi, '--input', document, '--output', out, '--no-log-file']);
        sdk = join(out, 'sdk.gen.ts');
        assertCovers(sdk, ids());
        return seconds;
      },
    };
    await subjects.ours();
    const samples = await interleave(rounds, subjects);

    const one = await gzippedBytes(
      `import { createClientFor, PostPaymentIntents } from ${JSON.stringify(join(ourFolder, 'operations.ts'))};
      export const createClient = (options) => createClientFor([PostPaymentIntents], options);`,
      ROUTE,
    );
    const theirs = await gzippedBytes(`export { postPaymentIntents } from ${JSON.stringify(sdk)}`, ROUTE);
    const inopay = await gzippedBytes("export { createClient } from '@paycontracts/apis/inopay'", '/orders');
    return {
      figures: [
        ...figures('s', samples),
        ...figures('bytes', {
          'ours, one operation': [one],
          'hey-api, one operation': [theirs],
          'all of Inopay': [inopay],
        }),
      ],
      targets: [
        atMost("Our time over hey-api's", ratio(samples.ours, samples['hey-api']), 0.5),
        atMost('Our bytes for one operation', one, inopay),
      ],
    };
  },
};
