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
  // The tsconfig.json of the user's project must not decide how the tool itself is compiled.
  if (isCheckout) (await import('tsx/esm/api')).register({ tsconfig: false });
  await import(`${scripts}/cli/main.js`);
}
