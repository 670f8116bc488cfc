import type { Operation } from '../../scripts/model/types.js';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { resourceWrittenBy } from '../inference/resources.js';
import { ordinaryValues } from './arbitraries.js';
import { bodyIssues, type Field, fieldsOf, holdsRecord, valueOfField, withValue } from './fields.js';
import type { DraftOptions, Inputs } from './inputs.js';

/** Makes valid requests that differ from the example, with their optional fields filled in. */
export class Variety {
  private readonly free = new Map<Operation, Field[]>();

  constructor(private readonly inputs: Inputs) {}

  /** The fields of a body in which the server was seen to take an ordinary value of our choosing. */
  async freeFields(operation: Operation): Promise<Field[]> {
    const { session } = this.inputs;
    const known = this.free.get(operation);
    if (known) return known;
    const all = fieldsOf(session.api, operation);
    const ownKey =
      resourceWrittenBy(session.api, operation)?.updates.includes(operation) &&
      resourceWrittenBy(session.api, operation)?.id;
    const candidates = all.filter(
      (field) =>
        field.location === 'body' &&
        field.keys.length === 1 &&
        `/${field.keys[0]}` !== ownKey &&
        !/version|revision/i.test(field.title) &&
        !holdsRecord(field, all),
    );
    const takes = async (fields: Field[]): Promise<boolean> =>
      succeeded(await session.send(this.vary(await this.inputs.draft(operation), fields)));
    const free: Field[] = [];
    const works = candidates.length > 0 && succeeded(await this.inputs.send(operation));
    if (works && (await takes(candidates)) && (await takes(candidates))) free.push(...candidates);
    else if (works)
      for (const field of candidates)
        if ((await takes([...free, field])) && (await takes([...free, field]))) free.push(field);
    this.free.set(operation, free);
    return free;
  }

  /** Falls back on the usual request when the server refuses the varied one. */
  async send(operation: Operation, options: DraftOptions = {}, share: 'all' | 'some' = 'all'): Promise<Exchange> {
    const { session } = this.inputs;
    const fields = (await this.freeFields(operation)).filter(() => share === 'all' || session.random.integer(0, 3) > 0);
    const exchange = await session.send(this.vary(await this.inputs.draft(operation, options), fields));
    return succeeded(exchange) ? exchange : this.inputs.send(operation, options);
  }

  /** An ordinary value that is none of `avoided`, where the schema has one. */
  otherValue({ schema }: Field, ...avoided: unknown[]): unknown {
    const { api, unique } = this.inputs.session;
    const taken = avoided.map((value) => stringifyJson(value));
    return ordinaryValues(api, schema, unique.integer(1, 2 ** 30), 4).find(
      (value) => !taken.includes(stringifyJson(value)),
    );
  }

  vary(draft: Draft, fields: Field[]): Draft {
    const { api } = this.inputs.session;
    return fields.reduce((current, field) => {
      // Leaving the example's own value out would leave an enum of two with one member.
      const value = this.otherValue(field) ?? valueOfField(current, field);
      const changed = withValue(api, current, field, value);
      return bodyIssues(api, changed).length === 0 ? changed : current;
    }, draft);
  }
}
