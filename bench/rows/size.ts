import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { generateHeyApiClient } from '../peer-clients.js';
import { BENCH } from '../places.js';
import { atMost, figures, type Row } from '../report.js';

/** @param route A path that only a whole client would hold. */
export async function gzippedBytes(contents: string, route: string): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: BENCH },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const code = outputFiles[0]?.text ?? '';
  assert(code.includes(route), `The bundle of ${contents} lacks ${route}`);
  return gzipSync(code).length;
}

export const size: Row = {
  title: 'the Inopay client, minified and gzipped',
  async measure() {
    const ours = await gzippedBytes("export { createClient } from '@paycontracts/apis/inopay'", '/orders');
    const heyApi = await gzippedBytes(`export * from ${JSON.stringify(await generateHeyApiClient())}`, '/orders');
    const stripe = await gzippedBytes("export { default } from 'stripe'", '/payment_intents');
    return {
      figures: figures('bytes', { ours: [ours], 'hey-api': [heyApi], 'stripe-node': [stripe] }),
      targets: [atMost('Our bytes', ours, 13_000)],
    };
  },
};
