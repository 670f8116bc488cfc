/** A write under a journal: read the entry, record the intent, send, and record the outcome. */
import { hideCardNumbers } from '../../values/card-numbers.js';
import { MASK } from '../../values/mask.js';
import { valueAt } from '../../values/pointer.js';
import { inBackground } from '../../values/timers.js';
import type { Call } from '../contracts/call.js';
import { callError, NetworkError, OutcomeUnknownError, refuse } from '../contracts/errors.js';
import type { Success } from '../contracts/stages.js';
import { outcomeUnknown } from '../recovery/outcome-unknown.js';
import { referenceIn } from '../recovery/reference.js';
import type { Progress } from '../recovery/verdict.js';
import { warn } from '../support/hooks.js';
import { masker } from '../support/mask.js';
import { limit } from '../support/settings.js';
import { pause } from '../support/waiting.js';
import type { Book, Seen } from './book.js';
import { type Leaf, leavesOf, pinSender, requestChecksum } from './checksums.js';
import { type Entry, FORMAT_VERSION, isUnsettled, type Outcome } from './entry.js';
import { nextStep } from './next-step.js';
import { outcomeOfFailure, outcomeOfSuccess, replayRefusal, replaySuccess } from './outcomes.js';

const FIRST_POLL_MS = 10;
const SLOWEST_POLL_MS = 250;
const MAX_TRIES_TO_RECORD = 100;
const STRAY_FAULT = 'the call broke off after its request may have left';
const ADVICE =
  'Call again with the same input and idempotencyKey, or settle it in the journal. A new key could repeat it.';

export type Deliver = (call: Call, progress: Progress) => Promise<Success>;

/** What the journal needs of a call's input. */
interface Given {
  leaves: Leaf[];
  reference: string | undefined;
}

export function readGiven({ operation, input }: Call): Given {
  return { leaves: leavesOf(input), reference: operation.lookup && referenceIn(input.body, operation.lookup) };
}

export class JournaledWrite {
  readonly #book: Book;
  readonly #call: Call;
  readonly #key: string;
  readonly #leaves: Leaf[];
  readonly #reference: string | undefined;
  readonly #holder: string = crypto.randomUUID();

  constructor(book: Book, call: Call, key: string, { leaves, reference }: Given) {
    if (typeof key !== 'string' || !key.trim()) refuse(call, 'idempotencyKey is empty or not text');
    this.#book = book;
    this.#call = call;
    this.#key = key;
    this.#leaves = leaves;
    this.#reference = reference;
  }

  async run(deliver: Deliver): Promise<Success> {
    const call = this.#call;
    const { stream } = call.operation;
    if (call.upload || (stream && (call.options.stream ?? stream.byDefault))) {
      refuse(call, 'the journal can neither compare nor store a stream, so send and read this write whole');
    }
    const [request, first] = await Promise.all([requestChecksum(call, this.#leaves, this.#key), this.#read()]);
    const sender = await this.#senderFor(first);
    const ttlSeconds = call.operation.resend ? call.context.api.idempotency?.ttlSeconds : undefined;
    const keyLifeMs = ttlSeconds && ttlSeconds * 1000;
    const waitUntil = performance.now() + limit(call, 'timeoutMs');

    for (let seen = first, pollMs = FIRST_POLL_MS; ; seen = await this.#read()) {
      const isHeld = !!seen.entry && this.#book.isHeld(seen.entry);
      const mayWait = performance.now() < waitUntil;
      const step = nextStep(seen.entry, { request, sender, isHeld, mayWait, keyLifeMs, now: Date.now() });
      switch (step.do) {
        case 'replay':
          return replaySuccess(step.success);
        case 'replayRefusal':
          throw replayRefusal(call, step.refusal);
        case 'refuseInput':
          return refuse(call, `idempotencyKey was used for ${seen.entry?.operation} with other input`);
        case 'giveUp':
          throw this.#unknown(step.reason);
        case 'lookUp':
          return this.#lookUp(seen.entry as Entry, step.reason);
        case 'wait':
          await pause(call, pollMs).catch((error) =>
            Promise.reject(this.#unknown('another call is sending it', error)),
          );
          pollMs = Math.min(pollMs * 2, SLOWEST_POLL_MS);
          break;
        default: {
          const isResend = step.do === 'resend';
          if (await this.#recordIntent(seen, { request, sender }, isResend)) return this.#send(deliver, isResend);
        }
      }
    }
  }

  /** With no word from the journal, an earlier call with this key may have paid. */
  #read(): Promise<Seen> {
    const fail = (error: unknown): never => {
      throw this.#unknown('the journal cannot be read, and this call sent nothing', error);
    };
    return this.#book.read(this.#key).catch(fail);
  }

  async #senderFor({ entry }: Seen): Promise<string> {
    try {
      const sender = await pinSender(this.#call, this.#key);
      // A named account stands in for its credentials, which may then change.
      return this.#book.settings.account === undefined ? sender : '';
    } catch (error) {
      throw !entry || entry.outcome.state === 'released' ? error : this.#unknown('no credential came', error);
    }
  }

  async #recordIntent(seen: Seen, checksums: Pick<Entry, 'request' | 'sender'>, isResend: boolean): Promise<boolean> {
    const { api, account } = this.#book.settings;
    const now = Date.now();
    const entry: Entry = {
      version: FORMAT_VERSION,
      api,
      account,
      key: this.#key,
      operation: this.#call.name,
      reference: this.#reference && hideCardNumbers(this.#reference, MASK),
      ...checksums,
      holder: this.#holder,
      startedAt: isResend && seen.entry ? seen.entry.startedAt : now,
      updatedAt: now,
      outcome: { state: 'sending' },
    };
    try {
      if (this.#reference) await this.#book.noteReference(this.#reference, this.#key);
      return await this.#book.replace(seen, entry);
    } catch (cause) {
      if (isResend) throw this.#unknown('the journal cannot be written, and this call sent nothing', cause);
      // The entry may have been written all the same.
      void this.#record({ state: 'released' });
      const fault = masker(this.#call)(String((cause as Error)?.message));
      throw callError(NetworkError, this.#call.name, `the journal cannot be written, so nothing was sent: ${fault}`, {
        cause,
      });
    }
  }

  async #send(deliver: Deliver, isResend: boolean): Promise<Success> {
    const isOurs = ({ holder, outcome }: Entry): boolean => holder === this.#holder && outcome.state === 'sending';
    const beat = (): unknown =>
      this.#book.update(this.#key, (entry) => (isOurs(entry) ? {} : undefined)).catch(() => {});
    const heartbeat = inBackground(setInterval(beat, this.#book.settings.leaseMs / 3));
    const progress: Progress = { earlier: isResend ? 'thisRequest' : undefined };
    try {
      const success = await deliver(this.#call, progress);
      if (success.recovered) await this.#assertOwn(success);
      await this.#record(outcomeOfSuccess(this.#call, success));
      return success;
    } catch (error) {
      // The attempts decide, and not the kind of error, so that no stray throw can free a key that has paid.
      const isInDoubt = error instanceof OutcomeUnknownError || (progress.verdict?.mayHaveHappened ?? isResend);
      if (!isInDoubt) {
        await this.#record(outcomeOfFailure(this.#call, error));
        throw error;
      }
      const { reason, cause } = error instanceof OutcomeUnknownError ? error : { reason: STRAY_FAULT, cause: error };
      await this.#record({ state: 'unknown', reason });
      throw this.#unknown(reason, cause);
    } finally {
      clearInterval(heartbeat);
    }
  }

  /** A list that lacks the record may only be lagging, so that never leads to sending. */
  async #lookUp({ startedAt }: Entry, reason: string): Promise<Success> {
    const call = this.#call;
    call.credentials = call.pinned ?? {};
    const watch = call.context.api.features.watchWrite?.(call);
    watch?.sending(Date.now() - startedAt);
    const found = await watch?.recover();
    watch?.end(undefined, false);
    if (!found) throw this.#unknown(reason);
    await this.#assertOwn(found);
    await this.#record(outcomeOfSuccess(call, found));
    return found;
  }

  /** A record that was looked up may be that of another key's write with the same reference, from any process. */
  async #assertOwn({ data }: Success): Promise<void> {
    const id = valueAt(data, '/id');
    const couldOwnIt = (other: Entry): boolean => {
      if (other.outcome.state !== 'succeeded') return isUnsettled(other);
      const othersId = valueAt(other.outcome.success.data, '/id');
      return id == null || othersId == null || String(othersId) === String(id);
    };
    const others = await this.#book.othersWith(this.#reference ?? '', this.#key).catch(() => undefined);
    if (!others || others.some(couldOwnIt)) throw this.#unknown("the record that was found may be another write's");
  }

  /** The caller gets the outcome whether or not the journal is there, and the journal gets it as soon as it is. */
  async #record(outcome: Outcome, triesLeft: number = MAX_TRIES_TO_RECORD): Promise<void> {
    // A success is a fact whoever learns it. Anything else speaks only for this call's own attempts.
    const replaces = (entry: Entry): boolean =>
      entry.outcome.state !== 'succeeded' && (outcome.state === 'succeeded' || entry.holder === this.#holder);
    try {
      await this.#book.update(this.#key, (entry) => (replaces(entry) ? { outcome } : undefined));
    } catch {
      if (triesLeft === MAX_TRIES_TO_RECORD) warn(this.#call, 'journal', 'the journal has not taken the outcome yet');
      if (triesLeft === 0) return;
      inBackground(setTimeout(() => this.#record(outcome, triesLeft - 1), this.#book.settings.leaseMs / 3));
    }
  }

  #unknown(reason: string, cause: unknown = new Error(reason)): OutcomeUnknownError {
    const advice = [ADVICE, this.#call.operation.advice ?? []].flat().join(' ');
    return outcomeUnknown(this.#call, cause, { reason, reference: this.#reference, advice, idempotencyKey: this.#key });
  }
}
