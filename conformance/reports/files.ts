import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { InputError } from '../../scripts/support/input-error.js';
import { displayPath, systemReason } from '../../scripts/support/messages.js';
import type { Run } from '../run/results.js';
import { htmlReport } from './html.js';
import { jsonReport } from './json.js';
import { junitReport } from './junit.js';

const FORMATS = new Map([
  ['.xml', junitReport],
  ['.json', jsonReport],
  ['.html', htmlReport],
  ['.htm', htmlReport],
]);

/**
 * Checks a report's path now, so that a long run is not lost to a typing slip, and returns what writes it.
 *
 * @param inputs Files that the run reads, which a report must not replace.
 */
export function prepareReport(given: string, inputs: readonly string[] = []): (run: Run) => void {
  const path = resolve(given);
  const format = FORMATS.get(extname(path).toLowerCase());
  if (!format) throw new InputError(`--report ${given}: the name must end in .xml (JUnit), .json or .html.`);
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      throw new InputError(`Cannot write ${displayPath(path)}: ${systemReason(error)}`);
    }
  };
  attempt(() => {
    mkdirSync(dirname(path), { recursive: true });
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error('it is a folder');
    const isInput = inputs.filter(existsSync).some((input) => statSync(input).ino === existing?.ino);
    if (isInput) throw new Error('this run reads it');
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });
  return (run) => attempt(() => writeFileSync(path, format(run)));
}
