import { compile } from '../compile.js';
import { bundlePath } from '../places.js';
import { startSampler } from '../programs.js';
import { atMost, figures, type Row, ratio } from '../report.js';
import { interleave, type Measure, TURNS_PER_ROUND } from '../rounds.js';
import type { ValidatorName } from '../subjects/validators.js';

export const validation: Row = {
  title: 'one bbpay payment',
  async measure(rounds) {
    const program = await compile('subjects/validators.ts');
    const start = (name: ValidatorName): Promise<Measure> => startSampler([program, name, bundlePath('bbpay')]);
    const samples = await interleave(rounds * TURNS_PER_ROUND, {
      ours: await start('ours'),
      Ajv: await start('Ajv'),
      'ours, on amounts too long for a double': await start('oursOnLongAmounts'),
      Zod: await start('Zod'),
    });
    return {
      figures: figures('ns', samples),
      targets: [atMost('Ours over Ajv', ratio(samples.ours, samples.Ajv), 1.2)],
    };
  },
};
