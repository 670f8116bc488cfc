import { compile } from '../compile.js';
import { startSampler, startServer } from '../programs.js';
import { atMost, figures, type Row, ratio } from '../report.js';
import { interleave, type Measure, TURNS_PER_ROUND } from '../rounds.js';
import type { SocketClientName } from '../subjects/socket-clients.js';

export const socket: Row = {
  title: 'one write over a loopback socket',
  async measure(rounds) {
    const origin = await startServer([await compile('subjects/order-server.ts')]);
    const program = await compile('subjects/socket-clients.ts');
    const start = (name: SocketClientName): Promise<Measure> => startSampler([program, name, origin]);
    const samples = await interleave(rounds * TURNS_PER_ROUND, {
      ours: await start('ours'),
      'bare fetch': await start('bare fetch'),
      'stripe-node': await start('stripe-node'),
    });
    return {
      figures: figures('µs', samples),
      targets: [atMost('Ours over bare fetch', ratio(samples.ours, samples['bare fetch']), 1.15)],
    };
  },
};
