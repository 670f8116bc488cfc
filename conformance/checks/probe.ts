import type { Api, Operation } from '../../scripts/model/types.js';
import type { Pointer, RefusalKind } from '../../templates/runtime/conventions.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import type { Session } from '../http/session.js';
import type { Inputs } from '../inputs/inputs.js';
import { listOf } from '../inputs/relations.js';
import type { Variety } from '../inputs/variety.js';
import type { Recorder } from '../run/recorder.js';
import type { Family, Result } from '../run/results.js';
import { ignoreVerdict, Mismatch, Skip } from '../run/verdicts.js';
import { removeRecords } from '../safety/tidy.js';
import { expectAccepted, expectRefusal, isRefusal, summaryOf } from './refusals.js';
import { walkWidely } from './walk.js';

export interface Context {
  api: Api;
  session: Session;
  inputs: Inputs;
  variety: Variety;
  /** Builds the requests of a second account. */
  strangerInputs: Inputs;
  /** How many requests the search may try on an operation. */
  budgetFor(operation: Operation): number;
  recorder: Recorder;
}

/** What the checks of one operation share. */
export class Probe {
  readonly api: Api;
  readonly session: Session;
  /** The reply to a valid request, once one has been sent. */
  baseline?: Exchange;
  /** Whether a success was seen to add to a list, so that an unchanged list proves something. */
  addsToList = false;
  /** Why no valid request could be sent. */
  obstacle?: string;

  constructor(
    readonly context: Context,
    readonly operation: Operation,
  ) {
    this.api = context.api;
    this.session = context.session;
  }

  /** Runs one check, then removes the records that the operation made in it. The first failure of a kind keeps those that it names. */
  async check(family: Family, check: string, run: () => unknown, pointer?: Pointer): Promise<Result> {
    const { ledger } = this.session;
    const { recorder } = this.context;
    const start = ledger.made.length;
    const subject = { operation: this.operation.name, family, check, pointer: pointer ?? this.operation.pointer };
    let failed: Exchange | undefined;
    const result = await recorder.record(subject, async () => {
      try {
        await run();
      } catch (error) {
        if (error instanceof Mismatch) failed = error.exchange;
        throw error;
      }
    });
    const isAlike = (other: Result): boolean =>
      'cause' in other && 'cause' in result && other.cause === result.cause && other.family === family;
    if (failed && recorder.results.find(isAlike) === result) ledger.keep(failed.draft);
    await this.tidy(start);
    return result;
  }

  /** Removes what the operation has made since the ledger had that length. */
  tidy(start: number): Promise<void> {
    const made = this.session.ledger.made.slice(start);
    return removeRecords(
      this.context.inputs,
      made.filter(({ exchange }) => exchange.draft.operation === this.operation),
    );
  }

  /** A valid request. */
  draft(): Promise<Draft> {
    return this.context.inputs.draft(this.operation);
  }

  /** A valid request if there are records to name, or else the example: enough for what is refused at the door. */
  async anyDraft(): Promise<Draft> {
    const draft = await this.draft().catch(ignoreVerdict);
    return draft ?? this.context.inputs.example(this.operation);
  }

  async send(change: (draft: Draft) => Draft = (draft) => draft): Promise<Exchange> {
    return this.session.send(change(await this.draft()));
  }

  /** A changed request shows what the change does only if the unchanged one succeeds. */
  requireBaseline(): Exchange {
    const { baseline } = this;
    if (baseline && succeeded(baseline)) return baseline;
    throw new Skip(
      baseline ? `a valid request is refused too (${summaryOf(this.api, baseline)})` : 'no valid request could be sent',
    );
  }

  /** A refusal proves nothing when the valid request gets the same one. */
  expectRefused(exchange: Exchange, ...kinds: RefusalKind[]): void {
    const { baseline } = this;
    if (!succeeded(exchange) && baseline?.status === exchange.status) this.requireBaseline();
    expectRefusal(this.api, exchange, ...kinds);
  }

  /** Expects a success. A refusal counts against the change only if the same request without it still succeeds. */
  async expectLikeControl(
    send: () => Promise<Exchange>,
    kinds: RefusalKind[],
    control = (): Promise<Exchange> => this.send(),
  ): Promise<void> {
    this.requireBaseline();
    const exchange = await send();
    if (exchange.status >= 500 || isRefusal(this.api, exchange, ...kinds)) {
      const plain = await control();
      if (!succeeded(plain)) throw new Skip(`an ordinary request is refused too (${summaryOf(this.api, plain)})`);
    }
    expectAccepted(this.api, exchange, ...kinds);
  }

  /** Notes the list that this operation adds to. The function that it returns gives the ids added since. */
  async watchList(): Promise<() => Promise<string[]>> {
    const list = this.operation.writes ? listOf(this.api, this.operation) : undefined;
    if (!list) throw new Skip('no list shows what it makes');
    const read = async (): Promise<string[]> => {
      const first = await this.context.inputs.draft(list);
      const walked = await walkWidely(this.session, first).catch(ignoreVerdict);
      if (!walked) throw new Skip(`${list.name} could not be read`);
      return walked.ids;
    };
    const before = new Set(await read());
    return async () => (await read()).filter((id) => !before.has(id));
  }

  /** The same, or nothing where an unchanged list would prove nothing. */
  async watchListIfTelling(): Promise<(() => Promise<string[]>) | undefined> {
    return this.addsToList ? this.watchList().catch(ignoreVerdict) : undefined;
  }

  /** Runs checks that expect refusals, and then one more: that nothing was made in spite of them. */
  async withoutEffect(family: Family, refusals: () => Promise<void>): Promise<void> {
    const added = await this.watchListIfTelling();
    const start = this.session.exchanges.length;
    await refusals();
    const last = this.session.exchanges.slice(start).findLast(({ draft }) => draft.operation === this.operation);
    if (!added || !last) return;
    await this.check(family, 'makes nothing when it refuses', async () => {
      if (this.successesSince(start).length > 0) throw new Skip('a request that should be refused was accepted');
      const ids = await added();
      if (ids.length > 0)
        throw new Mismatch('no new record after refused requests', last, `new records ${ids.join(', ')}`);
    });
  }

  private successesSince(start: number): Exchange[] {
    return this.session.exchanges
      .slice(start)
      .filter((each) => each.draft.operation === this.operation && succeeded(each));
  }
}

/** Runs a step once, for all the checks that need it. */
export function once<T>(step: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => {
    result ??= step();
    return result;
  };
}
