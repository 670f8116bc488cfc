import type { InputSource, Operation } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setOwn, setValueAt, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { type Draft, emptyDraft } from '../http/draft.js';
import { tokenScheme } from '../http/keyring.js';
import { type Exchange, itemsOf, payloadOf, succeeded } from '../http/read-reply.js';
import type { Session } from '../http/session.js';
import { tokenDraft } from '../http/tokens.js';
import { Skip } from '../run/verdicts.js';
import { operationNamed, sourcesOf } from './relations.js';
import { copyOf, sampleOf } from './sample.js';
import { issuesIn } from './schema-issues.js';

export interface DraftOptions {
  /** The name of a request example; the first by default. */
  example?: string;
  /** Keep the example's references and addresses, in place of new ones. */
  verbatim?: boolean;
}

const REFERENCE_NAME = /reference(_?id)?$/i;

/** Builds valid requests: the spec's examples, with the ids of real records and references never used before. */
export class Inputs {
  private readonly found = new Map<string, unknown>();
  private readonly used = new Set<string>();
  private readonly resolving = new Set<Operation>();
  private seen = 0;

  constructor(private readonly session: Session) {}

  /** May call other operations to find or make records. Throws `Skip` when there is none to be had. */
  async draft(operation: Operation, options: DraftOptions = {}): Promise<Draft> {
    const draft = this.example(operation, options);
    if (this.resolving.has(operation)) throw new Skip(`the input sources of ${operation.name} form a loop`);
    this.resolving.add(operation);
    try {
      for (const sources of sourcesOf(this.session.api, operation)) {
        const source = sources[0] as InputSource;
        if (source.in === 'body' && !takes(draft, source.name)) continue;
        const value = await this.resolve(operation, sources);
        if (source.in === 'body') draft.body = setValueAt(draft.body, source.name, value);
        else setOwn(draft[source.in], source.name, value);
      }
    } finally {
      this.resolving.delete(operation);
    }
    return draft;
  }

  /** The spec's example alone, with no request sent. */
  example(operation: Operation, { example, verbatim }: DraftOptions = {}): Draft {
    const { api, keyring } = this.session;
    const issued = tokenScheme(api, operation)?.name;
    const client = keyring.all.find(({ scheme, value }) => scheme === issued && typeof value !== 'string');
    if (client) return tokenDraft(api, client);

    const draft = emptyDraft(operation);
    for (const parameter of operation.parameters) {
      const isVersion = parameter.name.toLowerCase() === api.versioning?.header.toLowerCase();
      if (!parameter.required || (parameter.managed && !isVersion)) continue;
      const value = isVersion
        ? api.versioning?.current
        : (parameter.example ?? sampleOf(api.document, parameter.schema));
      setOwn(draft[parameter.in], parameter.name, copyOf(value));
    }
    const content = operation.body?.contents[0];
    if (!content || ['GET', 'HEAD'].includes(operation.method)) return draft;
    const body = content.examples[example ?? Object.keys(content.examples)[0] ?? ''];
    draft.mediaType = content.mediaType;
    draft.body = body === undefined ? sampleOf(api.document, content.schema) : copyOf(body);
    if (operation.writes && !verbatim) this.freshen(draft);
    return draft;
  }

  /** Makes the next draft take other records. */
  moveOn(): void {
    this.found.clear();
  }

  /** Providers refuse a reference or an address that they have seen, and checks send each example many times. */
  private freshen(draft: Draft): void {
    const { safeRetry, body } = draft.operation;
    const names = isJsonObject(draft.body) ? Object.keys(draft.body) : [];
    const pointers = names
      .filter((name) => REFERENCE_NAME.test(name) || name === 'email')
      .map((name) => toPointer([name]));
    if (safeRetry.strategy === 'lookup') pointers.push(safeRetry.reference);
    const faults = (value: unknown): number =>
      issuesIn(this.session.api, body?.contents[0]?.schema ?? true, 'request', value).length;
    for (const pointer of new Set(pointers)) {
      const old = valueAt(draft.body, pointer) ?? 'conform';
      if (typeof old !== 'string') continue;
      const mark = this.session.unique.hex(12);
      const digits = String(Number.parseInt(mark, 16));
      const candidates = old.includes('@') ? [old.replace('@', `.${mark}@`)] : [`${old}-${mark}`, mark, digits];
      const bodies = candidates.map((value) => setValueAt(copyOf(draft.body), pointer, value));
      draft.body = bodies.find((each) => faults(each) <= faults(draft.body)) ?? draft.body;
    }
  }

  private async resolve(operation: Operation, sources: InputSource[]): Promise<unknown> {
    // A write may have used a record up, so the ids found before it are not used again.
    if (this.session.exchanges.slice(this.seen).some(changedSomething)) this.moveOn();
    const key = `${operation.name} ${sources[0]?.in} ${sources[0]?.name}`;
    let reason: unknown;
    for (const source of sources) {
      if (this.found.has(key)) break;
      await this.find(source, key).then(
        (value) => this.found.set(key, value),
        (error) => {
          if (!(error instanceof Skip)) throw error;
          reason = error;
        },
      );
    }
    this.seen = this.session.exchanges.length;
    if (!this.found.has(key)) throw reason;
    return this.found.get(key);
  }

  private async find({ from, example, pointer, where = {}, name }: InputSource, key: string): Promise<unknown> {
    const source = operationNamed(this.session.api, from);
    const forbidden = source ? this.session.forbids(source) : 'the spec has no such operation';
    if (!source || forbidden) throw new Skip(`${name} comes from ${from}, but ${forbidden}`);
    const draft = await this.draft(source, { example });
    const { limitParam, maxLimit } = source.paging ?? {};
    if (limitParam && maxLimit) draft.query[limitParam] = Math.min(maxLimit, 200);
    const exchange = await this.session.send(draft);
    if (!succeeded(exchange)) throw new Skip(`${name} comes from ${from}, which answered ${exchange.status}`);

    const values = (source.paging ? (itemsOf(exchange) ?? []) : [payloadOf(exchange)])
      .filter((record) => Object.entries(where).every(([field, value]) => valueAt(record, field) === value))
      .map((record) => valueAt(record, pointer))
      .filter((value) => value !== undefined && value !== null);
    const unused = values.filter((value) => !this.used.has(`${key} ${value}`));
    const choices = unused.length > 0 ? unused : values;
    if (choices.length === 0) throw new Skip(`${from} gave no record to take ${name} from`);
    const value = choices[this.session.random.integer(0, choices.length - 1)];
    this.used.add(`${key} ${value}`);
    return value;
  }
}

function changedSomething(exchange: Exchange): boolean {
  return exchange.draft.operation.writes && exchange.status < 300;
}

/** A body field gets a real id only when the example has that field, or when the spec has no example. */
function takes({ operation, body }: Draft, pointer: Pointer): boolean {
  return valueAt(body, pointer) !== undefined || Object.keys(operation.body?.contents[0]?.examples ?? {}).length === 0;
}
