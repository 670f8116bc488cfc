import { compile } from '../compile.js';
import { generateHeyApiClient, generateRedoclyClient } from '../peer-clients.js';
import { runNode } from '../programs.js';
import { atMost, figures, type Row, ratio } from '../report.js';
import { interleave, namesOf } from '../rounds.js';
import type { ClientName } from '../subjects/clients.js';

export const client: Row = {
  title: 'one write on a stub fetch',
  async measure(rounds) {
    const program = await compile('subjects/clients.ts');
    const modules: Record<ClientName, string[]> = {
      ours: [],
      'hey-api': [await compile(await generateHeyApiClient())],
      Redocly: [await compile(await generateRedoclyClient())],
      'openapi-fetch': [],
      'stripe-node': [],
    };
    const samples = await interleave(rounds, namesOf(modules), async (name) =>
      Number((await runNode([program, name, ...modules[name]])).stdout),
    );
    return {
      figures: figures('µs', samples),
      targets: [atMost('Ours over hey-api', ratio(samples.ours, samples['hey-api']), 1.5)],
    };
  },
};
