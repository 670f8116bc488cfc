import { unescape as decodeLeniently } from 'node:querystring';
import { hideCardNumbers } from '../../generated/_runtime/values/card-numbers.js';
import { MASK } from '../../generated/_runtime/values/mask.js';

// The sandboxes' keys and tokens, and a real one that was pasted by mistake.
const KEY = /(?<=_test_|_live_|fake_|whsec_)\w{8,}|eyJ[\w.-]{8,}/g;
const MAX_LENGTH = 300;

/** No header or body is ever shown. A query keeps only its names, since any value may be a secret or a person's. */
function maskedTarget(target: string): string {
  const [path = '', ...query] = target.slice(0, 10 * MAX_LENGTH).split('?');
  const names = query.join('?').replace(/=[^&]*/g, `=${MASK}`);
  const masked = hideCardNumbers(decodeLeniently(names ? `${path}?${names}` : path).replace(KEY, MASK), MASK);
  // A line break or an escape code would forge a line or steer the terminal.
  return masked.slice(0, MAX_LENGTH).replace(/[^!-~]/gu, '?');
}

/** @param status `undefined` for a reply that was lost on purpose. */
export function requestLine(method: string, target: string, status: number | undefined, elapsedMs: number): string {
  return `--> ${method} ${maskedTarget(target)} ${status ?? 'reply dropped'} (${Math.round(elapsedMs)} ms)`;
}

export function webhookLine(type: string, url: string | undefined, outcome: string): string {
  const place = url && ` to ${maskedTarget(url.replace(/\/\/[^/?#]*@/, `//${MASK}@`))}`;
  return `<-- webhook ${type}${place ?? ''}: ${outcome}`;
}
