import type { Api, Evidence } from '../model/types.js';
import { bullets, code, inert, paragraphs } from './markdown.js';

export const EVIDENCE_LEVELS: Record<Evidence['level'], { meaning: string; color: string }> = {
  documented: { meaning: 'the provider says so', color: 'green' },
  corroborated: { meaning: 'two or more outside sources agree', color: 'blue' },
  unconfirmed: { meaning: 'check it before you rely on it', color: 'orange' },
};

export interface EvidenceCount {
  level: string;
  meaning: string;
  count: number;
}

/** How many of an API's operations and webhooks have each mark. */
export function countEvidence({ operations, webhooks }: Api): EvidenceCount[] {
  return Object.entries(EVIDENCE_LEVELS).map(([level, { meaning }]) => ({
    level,
    meaning,
    count: [...operations, ...webhooks].filter(({ evidence }) => evidence?.level === level).length,
  }));
}

export function hasEvidence(api: Api): boolean {
  return countEvidence(api).some(({ count }) => count > 0);
}

export function isEvidence(value: unknown): value is Evidence {
  const { level, source } = (value ?? {}) as Partial<Evidence>;
  return Object.hasOwn(EVIDENCE_LEVELS, String(level)) && typeof source === 'string';
}

export function evidenceNote({ level, source, facts = {} }: Evidence & { facts?: Record<string, Evidence> }): string {
  const single = Object.entries(facts).map(
    ([pointer, fact]) => `${code(pointer)} is **${fact.level}**. ${inert(fact.source)}`,
  );
  return paragraphs(`**Evidence: ${level}.** ${inert(source)}`, bullets(single));
}
