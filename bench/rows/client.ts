import { compile } from '../compile.js';
import { generateHeyApiClient, generateRedoclyClient } from '../peer-clients.js';
import { startSampler } from '../programs.js';
import { atMost, figures, type Row, ratio } from '../report.js';
import { interleave, type Measure, TURNS_PER_ROUND } from '../rounds.js';
import type { ClientName } from '../subjects/clients.js';

export const client: Row = {
  title: 'one write on a stub fetch',
  async measure(rounds) {
    const program = await compile('subjects/clients.ts');
    const start = (name: ClientName, ...module: string[]): Promise<Measure> => startSampler([program, name, ...module]);
    const samples = await interleave(rounds * TURNS_PER_ROUND, {
      ours: await start('ours'),
      'hey-api': await start('hey-api', await compile(await generateHeyApiClient())),
      Redocly: await start('Redocly', await compile(await generateRedoclyClient())),
      'openapi-fetch': await start('openapi-fetch'),
      'stripe-node': await start('stripe-node'),
    });
    return {
      figures: figures('µs', samples),
      targets: [atMost('Ours over hey-api', ratio(samples.ours, samples['hey-api']), 1.5)],
    };
  },
};
