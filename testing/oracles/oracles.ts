import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { projectRoot } from '../fixture.js';

const INSTALL = 'npm ci --prefix testing/oracles';

export const isInstalled = existsSync(join(projectRoot, 'testing/oracles/node_modules/stripe'));

export const STRIPE_DOCUMENT = resolve(
  projectRoot,
  process.env.PAYCONTRACTS_CORPUS ?? '../shared/corpus',
  'stripe.yaml',
);

/** Skips a test, with the reason, when the vendors' packages are missing. In CI it fails instead. */
export function requireOracles({ skip }) {
  if (isInstalled) return;
  if (process.env.CI === 'true') throw new Error(`The vendors' packages are not installed. Run ${INSTALL}`);
  skip(`needs ${INSTALL}`);
}

/** By a name that is no literal, so that a test file loads without the packages. */
export function loadOracle(name) {
  return import(/* @vite-ignore */ name);
}
