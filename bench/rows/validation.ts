import { compile } from '../compile.js';
import { bundlePath } from '../places.js';
import { runNode } from '../programs.js';
import { atMost, figures, type Row, ratio } from '../report.js';
import { interleave } from '../rounds.js';
import type { ValidatorName } from '../subjects/validators.js';

const SUBJECTS: ValidatorName[] = ['ours', 'ours, on amounts of 18 decimal places', 'Ajv', 'Zod'];

export const validation: Row = {
  title: 'one bbpay payment',
  async measure(rounds) {
    const program = await compile('subjects/validators.ts');
    const samples = await interleave(rounds, SUBJECTS, async (name) =>
      Number((await runNode([program, name, bundlePath('bbpay')])).stdout),
    );
    return {
      figures: figures('ns', samples),
      targets: [atMost('Ours over Ajv', ratio(samples.ours, samples.Ajv), 1.2)],
    };
  },
};
