import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertGenerated, operationIds } from '../generators.js';
import { largeDocument } from '../large-document.js';
import { emptyFolder, PROGRAMS } from '../places.js';
import { runNode } from '../programs.js';
import { atMost, figures, type Row, ratio } from '../report.js';
import { interleave, type Measure } from '../rounds.js';

const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS))`;

async function generateFor(operations: number): Promise<{ seconds: number; peakMegabytes: number }> {
  const folder = emptyFolder('scale');
  const [document, out] = [join(folder, 'large.json'), join(folder, 'out')];
  writeFileSync(document, JSON.stringify(largeDocument(operations), undefined, 2));
  const command = ['--import', PRINT_PEAK, PROGRAMS.paycontracts, 'generate', document, '--out', out];
  const { seconds, stdout } = await runNode(command);
  const ids = operationIds(document);
  assert.equal(ids.length, operations);
  assertGenerated(join(out, 'large'), ids);
  return { seconds, peakMegabytes: (Number(/^peak (\d+)/m.exec(stdout)?.[1]) * 1024) / 1e6 };
}

export const scale: Row = {
  title: 'generate on ten times the operations',
  async measure(rounds) {
    await generateFor(5);
    const peaks: number[] = [];
    const timed =
      (operations: number): Measure =>
      async () => {
        const { seconds, peakMegabytes } = await generateFor(operations);
        peaks.push(peakMegabytes);
        return seconds;
      };
    const samples = await interleave(rounds, { '200 operations': timed(200), '2,000 operations': timed(2000) });
    return {
      figures: figures('s', samples),
      targets: [
        atMost('Time for 2,000 over 200', ratio(samples['2,000 operations'], samples['200 operations']), 12),
        atMost('Peak resident memory in MB', Math.max(...peaks), 1500),
      ],
    };
  },
};
