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
  // A run of `generate` is over before V8's optimiser pays, and the optimiser would double its CPU time. With these flags
  // of Node 20, only the hottest functions are optimised, and the heap grows sooner, since most of it stays in use.
  if (process.argv[2] === 'generate' && process.versions.node.startsWith('20.')) {
    const flags = '--interrupt-budget=3000000 --semi-space-growth-factor=16 --heap-growing-percent=100';
    (await import('node:v8')).setFlagsFromString(flags);
  }
  // The tsconfig.json of the user's project must not decide how the tool itself is compiled.
  if (isCheckout) (await import('tsx/esm/api')).register({ tsconfig: false });
  await import(`${scripts}/cli/main.js`);
}
