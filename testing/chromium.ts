import { chromium } from 'playwright-core';
import { findProgram } from './programs.js';

/** From the CHROMIUM variable or from PATH; `undefined` when there is none. */
export const chromiumPath = process.env.CHROMIUM || findProgram('chromium', 'chromium-browser', 'google-chrome');

/** A headless browser that makes no request of its own. */
export function launchChromium() {
  if (!chromiumPath) throw new Error('chromium is not on PATH. Install it, or set CHROMIUM to its path.');
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
