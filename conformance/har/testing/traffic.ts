import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '../../../testing/fixture.js';

/** Each guess in it has a word for its source, by which tests know it. */
export const SPEC = fileURLToPath(new URL('shop.yaml', import.meta.url));

export const ORDER = { id: 'o_1', amount: 12, state: 'open' };

export function entry(route, status, body, { sent, headers, base = 'https://api.shop.example/v1', type } = {}) {
  const [method, path] = route.split(' ');
  const content = (value, mimeType = 'application/json') => ({ mimeType, text: JSON.stringify(value) });
  const pairs = Object.entries(headers ?? {}).map(([name, value]) => ({ name, value }));
  return {
    request: { method, url: base + path, headers: pairs, postData: sent && content(sent) },
    response: { status, headers: [], content: content(body, type) },
  };
}

export function harFile(entries) {
  const path = join(scratchFolder(), 'traffic.har');
  writeFileSync(path, JSON.stringify({ log: { version: '1.2', entries } }));
  return path;
}
