import type { Api } from '../../scripts/model/types.js';
import { isInteger } from '../../templates/runtime/validation/numbers.js';
import { isExactNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import type { Routed } from './routes.js';

/** Lower-case words joined in one of the usual ways, with no digits but one at the end, as in `line2`. */
const WORDS = /^[a-z]{1,16}(?:[_-][a-z]{1,16}|[A-Z][a-z]{1,15}){0,5}[1-9]?$/;
/** Fields whose keys a user chooses. */
const FREE_FORM = /meta|custom(?!er)|extra|additional|attributes|labels|tags|param|(?:^|_)by(?:_|$)/;
const SAMPLES = ['example', 'examples', 'default', 'x-evidence'];
const SHAPE_DEPTH = 5;
const ITEMS_READ = 50;

const wordsOf = (text: string): string[] =>
  (text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase().replace(/s$/, ''));

export const isFreeForm = (name: string): boolean => FREE_FORM.test(name.replace(/[A-Z]/g, '_$&').toLowerCase());

export function typeName(value: unknown): string {
  if (isExactNumber(value)) return isInteger(value) ? 'integer' : 'number';
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

/** All text that goes from the traffic into a report passes through here. A name in doubt is taken for a value. */
export class Censor {
  /** The words that the spec itself uses, which tell nothing of a user. */
  private readonly vocabulary = new Set<string>();
  private readonly values = new Set<string>();
  private readonly templates: string[][];

  constructor(api: Api, entries: Routed[]) {
    this.templates = api.operations.map(({ path }) => path.split('/').slice(1));
    eachText(api.document, SAMPLES, (text) => {
      for (const word of wordsOf(text)) this.vocabulary.add(word);
    });
    for (const { url, pathValues, request, response } of entries) {
      const bodies = [request.body(), response.body()].filter((body) => typeof body === 'object');
      const sent = [...url.searchParams.values(), ...(pathValues?.values() ?? []), ...request.headers.values()];
      eachText([sent, bodies], [], (text, isKey) => {
        if (!isKey && text.length < 100) this.values.add(text.toLowerCase());
      });
    }
  }

  /** The name of a field or parameter that the spec lacks, or `*`. */
  name(text: string): string {
    return WORDS.test(text) && (this.isFamiliar(text) || !this.values.has(text.toLowerCase())) ? text : '*';
  }

  /** Whether the keys of an object that no schema describes are names of fields, and not data. */
  isRecord(object: object, holder: string): boolean {
    const keys = Object.keys(object);
    const isData = (key: string): boolean => this.values.has(key.toLowerCase());
    const familiar = keys.filter((key) => WORDS.test(key) && this.isFamiliar(key));
    return !isFreeForm(holder) && familiar.length * 2 >= keys.length && !keys.every(isData);
  }

  /** The types in a value, such as `{id: string, lines: [{*: integer}]}`. */
  shape(value: unknown, holder = '', depth = 0): string {
    if (depth >= SHAPE_DEPTH || !(Array.isArray(value) || isJsonObject(value))) return typeName(value);
    const inner = (member: unknown, name: string): string => this.shape(member, name, depth + 1);
    const either = (shapes: string[]): string => [...new Set(shapes)].sort().slice(0, 4).join(' | ');
    if (Array.isArray(value)) return `[${either(value.slice(0, ITEMS_READ).map((item) => inner(item, holder)))}]`;
    const isRecord = this.isRecord(value, holder);
    const fields = new Map<string, string[]>();
    for (const [key, member] of Object.entries(value).slice(0, 4 * ITEMS_READ)) {
      const name = isRecord ? this.name(key) : '*';
      fields.set(name, [...(fields.get(name) ?? []), inner(member, isFreeForm(holder) ? holder : key)]);
    }
    return `{${[...fields]
      .map(([name, shapes]) => `${name}: ${either(shapes)}`)
      .sort()
      .join(', ')}}`;
  }

  /** A route that the spec lacks, with `{id}` wherever a segment might name a record. */
  route({ method, path }: Routed): string {
    let alike = this.templates;
    let mayBeId = false;
    const segments = path
      .split('/')
      .slice(1)
      .map((segment, at) => {
        const isParameter = (template: string[]): boolean => template[at]?.includes('{') === true;
        const literal = alike.filter((template) => template[at] === segment);
        const isOnKnownWay = alike.length > 0;
        alike = literal.length > 0 ? literal : alike.filter(isParameter);
        // After a collection comes an id; after an id, or a mere prefix such as `/api`, comes a name.
        const isName = isOnKnownWay ? alike.length === 0 && !mayBeId : !mayBeId && this.isFamiliar(segment);
        const isShown = literal.length > 0 || segment === '' || (isName && this.name(segment) !== '*');
        mayBeId = isShown && (literal.length === 0 || literal.some(({ length }) => length === at + 1));
        return isShown ? segment : '{id}';
      });
    return `${/^(GET|HEAD|POST|PUT|PATCH|DELETE|QUERY)$/.test(method) ? method : '*'} /${segments.join('/')}`;
  }

  private isFamiliar(text: string): boolean {
    return wordsOf(text).every((word) => this.vocabulary.has(word));
  }
}

function eachText(root: unknown, skipped: string[], visit: (text: string, isKey: boolean) => void): void {
  if (typeof root === 'string') visit(root, false);
  if (typeof root !== 'object' || root === null) return;
  for (const [key, member] of Object.entries(root)) {
    visit(key, true);
    if (!skipped.includes(key)) eachText(member, skipped, visit);
  }
}
