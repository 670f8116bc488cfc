import type { JudgedChange } from '@redocly/openapi-core';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { redocly } from '../lint/redocly.js';
import type { Direction } from '../model/types.js';

const TAG = 'tag ';

/** Redocly pairs a mapping's entries by their targets, and so misses two tags that trade places. Plain fields it compares by name. */
export function withTagsAsFields(discriminator: Record<string, unknown>): Record<string, unknown> {
  const { mapping, ...rest } = discriminator;
  const tags = Object.entries(isJsonObject(mapping) ? mapping : {});
  return { ...rest, ...Object.fromEntries(tags.map(([tag, ref]) => [TAG + tag, String(ref).split('/').at(-1)])) };
}

/** Where a change to a discriminator breaks callers. Its tags count as the values of an enum do. */
export function directionsBroken(change: JudgedChange): Direction[] {
  if (redocly.typeOf(change.node) !== 'Discriminator') return [];
  if (change.kind !== 'modified') return [change.kind === 'added' ? 'request' : 'response'];
  if (change.base.value === undefined) return ['response'];
  return change.revision.value === undefined ? ['request'] : ['request', 'response'];
}
