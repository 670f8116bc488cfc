import { ControlError, type Fields, readInput } from './control-input.js';
import type { Fault } from './faults.js';
import type { Life } from './life.js';
import type { Provider } from './provider.js';
import type { Delivery, Receiver } from './webhook-types.js';

const MAX_ADVANCE_SECONDS = 10 * 366 * 86_400;

export interface Subscription {
  /** Give a loopback `url`, or in process a `receiver`. */
  url?: string;
  receiver?: Receiver;
  /** The sandbox's `webhookSecret` by default. */
  secret?: string;
  /** Every type by default. */
  events?: string[];
}

type TriggerInput<Run> = Run extends (input: infer Input) => unknown
  ? object extends Input
    ? [input?: Input]
    : [input: Input]
  : never;

/** Plays the outside world. Whatever returns a promise resolves after the webhooks that it causes have been tried. */
export interface Control<Triggers extends Provider['triggers'] = Provider['triggers']> {
  /** The sandbox's time in Unix milliseconds. */
  now(): number;
  advance(seconds: number): Promise<void>;
  trigger<Name extends keyof Triggers & string>(
    name: Name,
    ...input: TriggerInput<Triggers[Name]['run']>
  ): Promise<Awaited<ReturnType<Triggers[Name]['run']>>>;
  /** What can be triggered, and with which fields. */
  triggers(): Record<string, { description: string; fields: Fields }>;
  injectFault(fault: Fault): void;
  clearFaults(): void;
  resetRateLimits(): void;
  /** Puts everything back as it was at the start: records, clock, faults and endpoints. The credentials stay. */
  reset(): void;
  subscribe(subscription: Subscription): { id: string; secret: string };
  unsubscribe(id: string): void;
  /** The latest webhook deliveries with their attempts, newest first. */
  deliveries(): Delivery[];
  /** Makes the sandbox produce every type of webhook that it can. */
  emitSamples(): Promise<void>;
  /** Waits for the webhooks that earlier API calls caused. */
  settle(): Promise<void>;
}

export function createControl(current: () => Life, reset: () => void): Control {
  const webhooks = () => current().provider.webhooks;
  const act = async (action: () => unknown): Promise<unknown> => {
    const { clock } = current();
    clock.runDue();
    const result = await action();
    await clock.settle();
    return result;
  };
  return {
    now: () => current().clock.now(),
    async advance(seconds) {
      if (typeof seconds !== 'number' || !(seconds >= 0 && seconds <= MAX_ADVANCE_SECONDS)) {
        throw new ControlError(`advance: seconds must be a number from 0 to ${MAX_ADVANCE_SECONDS}`);
      }
      await current().clock.advance(seconds);
    },
    trigger: (async (name: string, input?: unknown) => {
      const { triggers } = current().provider;
      const trigger = Object.hasOwn(triggers, name) ? triggers[name] : undefined;
      if (!trigger)
        throw new ControlError(
          `No trigger is named ${JSON.stringify(name)}. There are: ${Object.keys(triggers).join(', ')}`,
        );
      return act(() => trigger.run(readInput(name, trigger.fields, input) as never));
    }) as Control['trigger'],
    triggers: () =>
      Object.fromEntries(
        Object.entries(current().provider.triggers).map(([name, { description, fields }]) => [
          name,
          { description, fields },
        ]),
      ),
    injectFault: (fault) => current().faults.inject(fault),
    clearFaults: () => current().faults.clear(),
    resetRateLimits: () => current().resetRateLimits(),
    reset,
    subscribe({ receiver, ...rest }) {
      const given = readInput('subscribe', { url: 'string?', secret: 'string?', events: 'strings?' }, rest);
      if ((given.url === undefined) === (typeof receiver !== 'function'))
        throw new ControlError('subscribe takes either a url or a receiver');
      if (given.secret?.trim() === '') throw new ControlError('subscribe: secret must not be empty');
      const objection = given.url === undefined ? undefined : webhooks().objectionTo(given.url);
      if (objection) throw new ControlError(objection);
      const { id, secret } = webhooks().subscribe({ ...given, receiver });
      return { id, secret };
    },
    unsubscribe(id) {
      if (!webhooks().unsubscribe(id)) throw new ControlError(`No webhook endpoint has the id ${JSON.stringify(id)}`);
    },
    deliveries: () => structuredClone(webhooks().deliveries.all()),
    emitSamples: async () => void (await act(() => current().provider.emitSamples())),
    settle: () => current().clock.settle(),
  };
}
