import {
  EVENT_ID,
  type Event,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from 'js-yaml';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setOwn } from '../../templates/runtime/values/pointer.js';
import { type CopyBudget, copyValue, TOO_DEEP } from './copy-budget.js';
import { LIMITS } from './limits.js';
import { describePlace, errorAt, type Place, placeOf, type SourceText, setMemberPlace, setPlace } from './places.js';
import { plainValue } from './scalars.js';

type NodeEvent = Exclude<Event, { type: typeof EVENT_ID.DOCUMENT | typeof EVENT_ID.POP }>;

const NO_BREAK_SPACE = 'a no-break space stands where YAML needs a plain one';
const MISHAPS: [RegExp, string][] = [
  [/^<{7} /m, 'a merge conflict is not resolved'],
  [/^\/\//m, 'neither JSON nor YAML has // comments'],
  [/^```/m, 'a Markdown code fence is no part of a document; remove it'],
  [/\u00A0(?<=^(?: *| *-| *[\w"'/$-]+:)\u00A0)/m, NO_BREAK_SPACE],
];

/**
 * Reads YAML or JSON as plain JSON data. The values are built here from the parser's events, because its own loader
 * rounds long numbers, turns the key `09` into `9` and forgets where anything was written.
 */
export function parse(source: SourceText, budget: CopyBudget): unknown {
  return new ValueBuilder(source, readEvents(source), budget).onlyDocument();
}

function readEvents(source: SourceText): Event[] {
  try {
    return parseEvents(source.text, { maxDepth: LIMITS.depth });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const place = { source, offset: Math.min(error.mark?.position ?? 0, source.text.length) };
    if (error.reason.includes('maxDepth')) throw errorAt(place, TOO_DEEP);
    refuseMishaps(source);
    throw errorAt(place, `not valid ${isJson(source) ? 'JSON' : 'YAML'}: ${error.reason}`);
  }
}

function isJson({ name, text }: SourceText): boolean {
  return /\.json$/i.test(name) && /^\s*[{[]/.test(text);
}

/** Names the usual causes of a syntax error, which the parser reports far away or in other terms. */
function refuseMishaps(source: SourceText): void {
  for (const [pattern, message] of MISHAPS) {
    const offset = source.text.search(pattern);
    if (offset >= 0) throw errorAt({ source, offset }, message);
  }
}

class ValueBuilder {
  private index = 0;
  private lastOffset = 0;
  private readonly anchors = new Map<string, unknown>();
  private readonly isJson: boolean;

  constructor(
    private readonly source: SourceText,
    private readonly events: Event[],
    private readonly budget: CopyBudget,
  ) {
    this.isJson = isJson(source);
  }

  onlyDocument(): unknown {
    let document: unknown = null;
    while (this.events[this.index++]?.type === EVENT_ID.DOCUMENT) {
      const place = this.nextPlace();
      const value = this.value(place, 0);
      this.index++;
      if (value !== null && document !== null) throw errorAt(place, 'a second YAML document starts here; keep one');
      document ??= value;
    }
    if (document === null) throw errorAt({ source: this.source, offset: 0 }, 'the file is empty');
    return document;
  }

  private nextPlace(): Place {
    const event = this.events[this.index] as NodeEvent;
    let offset: number;
    if (event.type === EVENT_ID.ALIAS) offset = event.anchorStart - 1;
    else if (event.type !== EVENT_ID.SCALAR) offset = event.start;
    else offset = event.valueStart - Number(isQuoted(event));
    // An empty value has no offset of its own.
    if (offset >= 0) this.lastOffset = offset;
    return { source: this.source, offset: this.lastOffset };
  }

  private atEnd(): boolean {
    const ended = this.events[this.index]?.type === EVENT_ID.POP;
    if (ended) this.index++;
    return ended;
  }

  private value(place: Place, depth: number): unknown {
    const event = this.events[this.index++] as NodeEvent;
    const anchor = event.anchorStart < 0 ? '' : this.source.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.alias(anchor, place, depth);
    const tag = event.tagStart < 0 ? '' : this.source.text.slice(event.tagStart, event.tagEnd);
    if (!/^(!|!!(str|int|float|bool|null|map|seq|timestamp|binary))?$/.test(tag)) {
      throw errorAt(place, `the YAML tag ${tag} has no meaning in JSON`);
    }
    let value: unknown;
    if (event.type === EVENT_ID.SCALAR) value = this.scalar(event, tag, place);
    else value = event.type === EVENT_ID.MAPPING ? this.mapping(place, depth) : this.sequence(place, depth);
    if (anchor) this.anchors.set(anchor, value);
    return value;
  }

  private alias(anchor: string, place: Place, depth: number): unknown {
    if (!this.anchors.has(anchor)) {
      throw errorAt(place, `the alias *${anchor} comes before its anchor or inside it; use $ref for a cycle`);
    }
    const value = this.anchors.get(anchor);
    this.budget.spendAll(value, depth, place);
    return copyValue(value);
  }

  private scalar(event: ScalarEvent, tag: string, place: Place): unknown {
    const text = getScalarValue(this.source.text, event);
    const isText = tag ? !/int|float|bool|null/.test(tag) : event.style !== SCALAR_STYLE.PLAIN;
    const value = isText ? text : plainValue(text);
    // YAML would take a comment or a misspelt true for text.
    if (this.isJson && !isText && value === text)
      throw errorAt(place, 'not valid JSON: text needs quotes, and there are no comments');
    if (value !== text && value !== null) place.spelling = text;
    return value;
  }

  private sequence(place: Place, depth: number): unknown[] {
    const list: unknown[] = [];
    setPlace(list, place);
    while (!this.atEnd()) {
      const itemPlace = this.nextPlace();
      setMemberPlace(list, String(list.length), itemPlace);
      list.push(this.value(itemPlace, depth + 1));
    }
    return list;
  }

  private mapping(place: Place, depth: number): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    const written = new Map<string, Place>();
    setPlace(object, place);
    while (!this.atEnd()) {
      const keyPlace = this.nextPlace();
      const keyEvent = this.events[this.index] as NodeEvent;
      const key = this.key({ ...keyPlace }, depth);
      const value = this.value(keyPlace, depth + 1);
      if (key === '<<' && keyEvent.type === EVENT_ID.SCALAR && !isQuoted(keyEvent)) {
        merge(object, value, keyPlace);
        continue;
      }
      const first = written.get(key);
      if (first) throw errorAt(keyPlace, `duplicate key ${JSON.stringify(key)}, first at ${describePlace(first)}`);
      written.set(key, keyPlace);
      setOwn(object, key, value);
      setMemberPlace(object, key, keyPlace);
    }
    return object;
  }

  /** A key is always the text that was written, so `200` and `'200'` are one key. */
  private key(place: Place, depth: number): string {
    const event = this.events[this.index] as NodeEvent;
    const key = this.value(place, depth + 1);
    if (Array.isArray(key) || isJsonObject(key)) {
      throw errorAt(place, 'a key must be text; quote it if it starts with { or [');
    }
    // Pasted indentation would otherwise become part of the key, and move it to another level.
    if (event.type === EVENT_ID.SCALAR && !isQuoted(event) && String(key).startsWith('\u00A0')) {
      throw errorAt(place, NO_BREAK_SPACE);
    }
    if (typeof key === 'string') return key;
    return event.type === EVENT_ID.SCALAR ? getScalarValue(this.source.text, event) : String(key);
  }
}

function isQuoted({ style }: ScalarEvent): boolean {
  return style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED;
}

/** YAML's `<<`: keys that the object has, or gets later, win over merged ones. */
function merge(object: Record<string, unknown>, sources: unknown, place: Place): void {
  for (const source of Array.isArray(sources) ? sources : [sources]) {
    if (!isJsonObject(source)) throw errorAt(place, '<< merges a mapping or a list of mappings');
    for (const [key, value] of Object.entries(source)) {
      if (Object.hasOwn(object, key)) continue;
      setOwn(object, key, value);
      setMemberPlace(object, key, placeOf(source, key));
    }
  }
}
