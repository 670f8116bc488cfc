#!/usr/bin/env node
import { unchangedApis, upToDateLine } from '../scripts/output/freshness.js';

const unchanged = unchangedApis(process.argv.slice(2));
if (unchanged) {
  console.log(unchanged.map(upToDateLine).join('\n'));
} else {
  const { register } = await import('tsx/esm/api');
  // The tsconfig.json of the user's project must not decide how the tool itself is compiled.
  register({ tsconfig: false });
  await import('../scripts/cli/main.ts');
}
