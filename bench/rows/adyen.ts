import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { assertGenerated, operationIds, PEER_TOOLS, timePeerTools } from '../generators.js';
import { corpusPath, emptyFolder, PROGRAMS } from '../places.js';
import { runNode } from '../programs.js';
import { atMost, figures, type Row, ratio } from '../report.js';
import { interleave } from '../rounds.js';

const NAME = 'adyen-checkout-v71';

export const adyen: Row = {
  title: 'generate on Adyen Checkout v71',
  async measure(rounds) {
    const document = corpusPath(`${NAME}.json`);
    if (!existsSync(document)) return { skipped: `set PAYCONTRACTS_CORPUS to a folder that holds ${NAME}.json` };
    const ids = operationIds(document);
    const subjects = {
      async ours() {
        const out = emptyFolder('adyen');
        const { seconds } = await runNode([PROGRAMS.paycontracts, 'generate', document, '--out', out]);
        assertGenerated(join(out, NAME), ids);
        return seconds;
      },
      [PEER_TOOLS]: () => timePeerTools(document, ids, []),
    };
    await subjects.ours();
    const samples = await interleave(rounds, subjects);
    return {
      figures: figures('s', samples),
      targets: [atMost('Ours over the peers', ratio(samples.ours, samples[PEER_TOOLS]), 0.6)],
    };
  },
};
