import type { Intent } from '../contracts/call.js';
import { refuse } from '../contracts/errors.js';
import { setting } from '../support/settings.js';

export function baseUrlOf(intent: Intent): string {
  const { api } = intent.context;
  const given =
    setting(intent, 'baseUrl') ??
    api.features.fillServerUrl?.(intent) ??
    intent.operation.serverUrl ??
    api.serverUrl ??
    '/';
  let base = '';
  try {
    // In a browser, a relative URL is taken from the page.
    base = given && new URL(given, (globalThis as { location?: { href: string } }).location?.href).href;
  } catch {}
  if (!/^https?:\/\/[^@/{]+\/[^?#]*$/.test(base)) {
    refuse(intent, 'baseUrl must be an http(s) URL with no password or query');
  }
  return base.replace(/\/+$/, '');
}
