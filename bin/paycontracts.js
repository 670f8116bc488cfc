#!/usr/bin/env node
import { existsSync } from 'node:fs';

// A checkout always runs its source, so that a stale build cannot be run. The package holds only the build.
const isCheckout = existsSync(new URL('../scripts/cli/main.ts', import.meta.url));
const scripts = isCheckout ? '../scripts' : '../build/esm/scripts';

const { answerIfUnchanged } = await import(`${scripts}/pipeline/unchanged.js`);
const answer = answerIfUnchanged(process.argv.slice(2));
if (answer) {
  console.log(answer);
} else {
  if (process.argv[2] === 'generate' && process.versions.node.startsWith('20.')) {
    const flags = [
      // A run is over before V8's optimiser pays, so only the hottest functions are optimised.
      '--interrupt-budget=1000000',
      // Most of the heap stays in use, so it grows sooner.
      '--semi-space-growth-factor=16 --heap-growing-percent=100',
      // The collector's helpers would wait for the core on which Redocly works.
      '--no-parallel-scavenge',
    ];
    (await import('node:v8')).setFlagsFromString(flags.join(' '));
  }
  // The tsconfig.json of the user's project must not decide how the tool itself is compiled.
  if (isCheckout) (await import('tsx/esm/api')).register({ tsconfig: false });
  await import(`${scripts}/cli/main.js`);
}
