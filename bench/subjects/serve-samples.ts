const WARM_UP_SAMPLES = 5;

/** Warms up, says so to the parent process, and then takes a sample whenever it is asked to. */
export async function serveSamples(sample: () => number | Promise<number>): Promise<void> {
  for (let count = 0; count < WARM_UP_SAMPLES; count++) await sample();
  process.on('message', async () => process.send?.(await sample()));
  process.send?.('ready');
}
