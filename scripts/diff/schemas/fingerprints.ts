import { equalityKey } from '../../../templates/runtime/validation/values.js';
import { isJsonObject } from '../../../templates/runtime/values/json.js';
import { resolveRef } from '../../model/schema-walk.js';
import type { Document, SchemaObject } from '../../model/types.js';
import { APPLICATORS } from '../../validators/schema-graph.js';
import type { Pair, Side } from '../change.js';
import { digest } from '../logic/formula.js';

/** Keywords that hold words for readers, or schemas that count only where they are referred to. */
export const PROSE =
  /^(title|summary|description|examples?|externalDocs|xml|definitions|\$(comment|defs|id|schema|anchor)|x-(?!sunset$|extensible-enum$).*)$/;

interface Text {
  digest: string;
  refs: string[];
}

/** Tells cheaply which schemas are the same in both versions, so that the work follows the size of the change. */
export class Fingerprints {
  private readonly texts = new Map<unknown, Text>();
  /** For each `$ref` met so far: whether anything within its reach differs. */
  private readonly changed = new Map<string, boolean>();

  constructor(private readonly documents: Pair<Document>) {}

  /** Two schemas have one fingerprint only if they, and all that they refer to, are written alike. */
  of(schema: unknown, side: Side): string {
    const { digest, refs } = this.textOf(schema);
    return `#${digest}${refs.some((ref) => this.hasChanged(ref)) ? side : ''}`;
  }

  private hasChanged(start: string): boolean {
    if (this.changed.has(start)) return this.changed.get(start) === true;
    const referrers = new Map<string, string[]>([[start, []]]);
    const marked = new Set<string>();
    for (const ref of referrers.keys()) {
      const before = this.textOf(resolveRef(this.documents.before, ref));
      if (before.digest !== this.textOf(resolveRef(this.documents.after, ref)).digest) marked.add(ref);
      for (const inner of before.refs) {
        if (this.changed.get(inner)) marked.add(ref);
        if (this.changed.has(inner)) continue;
        if (!referrers.has(inner)) referrers.set(inner, []);
        referrers.get(inner)?.push(ref);
      }
    }
    for (const ref of marked) for (const referrer of referrers.get(ref) ?? []) marked.add(referrer);
    for (const ref of referrers.keys()) this.changed.set(ref, marked.has(ref));
    return marked.has(start);
  }

  private textOf(schema: unknown): Text {
    if (!isJsonObject(schema)) return { digest: equalityKey(schema), refs: [] };
    const text = this.texts.get(schema) ?? this.write(schema);
    this.texts.set(schema, text);
    return text;
  }

  private write(schema: SchemaObject): Text {
    const named = [schema.$ref, ...Object.values(schema.discriminator?.mapping ?? {})];
    const refs = new Set(named.filter((ref) => typeof ref === 'string'));
    const inner = (member: unknown): string => {
      const text = this.textOf(member);
      for (const ref of text.refs) refs.add(ref);
      return text.digest;
    };
    const written = (keyword: string, value: unknown): string => {
      const holds = keyword === 'contentSchema' ? 'one' : APPLICATORS[keyword]?.holds;
      if (holds === 'one') return inner(value);
      if (!holds || typeof value !== 'object' || !value) return equalityKey(value);
      return `{${Object.entries(value).map(([name, member]) => JSON.stringify(name) + inner(member))}}`;
    };
    const keywords = Object.keys(schema).filter((keyword) => !PROSE.test(keyword));
    const text = keywords.sort().map((keyword) => `${keyword}:${written(keyword, schema[keyword])}`);
    return { digest: digest(text.join()), refs: [...refs] };
  }
}
