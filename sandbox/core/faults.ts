import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../generated/_runtime/server/contracts/refusal.js';
import { ControlError, type InputOf, readInput } from './control-input.js';

const FIELDS = {
  operation: 'string?',
  times: 'count?',
  status: 'count?',
  retryAfterSeconds: 'count?',
  delayMs: 'count?',
  loseReply: 'boolean?',
} as const;

/**
 * For the next `times` calls (1 by default) that reach `operation`, or any operation: wait `delayMs`, answer `status`
 * (429, 500 or 503) and do nothing, or with `loseReply` do the work and drop the connection.
 */
export type Fault = InputOf<typeof FIELDS>;

const KINDS = new Map<number, 'rateLimited' | 'internal' | 'unavailable'>([
  [429, 'rateLimited'],
  [500, 'internal'],
  [503, 'unavailable'],
]);
const MAX_FAULTS = 1000;
const MAX_DELAY_MS = 120_000;

type Handler = (input: { request: Request }) => unknown;

export class Faults {
  private readonly waiting: (Fault & { times: number })[] = [];
  private readonly operations = new Set<string>();
  private readonly lost = new WeakSet<Request>();

  inject(input: Fault): void {
    const fault = readInput('injectFault', FIELDS, input);
    const { operation, status, delayMs = 0, loseReply, times = 1 } = fault;
    const refuse = (reason: string): never => {
      throw new ControlError(`injectFault: ${reason}`);
    };
    if (operation !== undefined && !this.operations.has(operation))
      refuse(`operation must be one of ${[...this.operations].join(', ')}`);
    if (status !== undefined && !KINDS.has(status)) refuse('status must be 429, 500 or 503');
    if (status === undefined && !delayMs && !loseReply) refuse('give status, delayMs or loseReply');
    if (delayMs > MAX_DELAY_MS) refuse(`delayMs must be at most ${MAX_DELAY_MS}`);
    if (this.waiting.length >= MAX_FAULTS) refuse(`at most ${MAX_FAULTS} faults can wait`);
    if (times > 0) this.waiting.push({ ...fault, times });
  }

  clear(): void {
    this.waiting.length = 0;
  }

  losesReplyTo(request: Request): boolean {
    return this.lost.has(request);
  }

  readonly wrap = <Handlers extends object>(handlers: Handlers): Handlers => {
    const wrapped = Object.entries(handlers as Record<string, Handler>).map(
      ([operation, handler]): [string, Handler] => {
        this.operations.add(operation);
        return [
          operation,
          (input) => {
            const fault = this.waiting.length > 0 ? this.take(operation) : undefined;
            return fault ? this.apply(fault, input.request).then(() => handler(input)) : handler(input);
          },
        ];
      },
    );
    return Object.fromEntries(wrapped) as Handlers;
  };

  private take(operation: string): Fault | undefined {
    const fault = this.waiting.find((each) => (each.operation ?? operation) === operation);
    if (fault && --fault.times === 0) this.waiting.splice(this.waiting.indexOf(fault), 1);
    return fault;
  }

  private async apply(
    { delayMs, loseReply, status = 0, retryAfterSeconds = 1 }: Fault,
    request: Request,
  ): Promise<void> {
    if (delayMs) await sleep(delayMs);
    if (loseReply) this.lost.add(request);
    const kind = KINDS.get(status);
    if (!kind) return;
    const headers = kind === 'internal' ? undefined : { 'Retry-After': String(retryAfterSeconds) };
    throw new Refusal(kind, 'A fault was injected into the sandbox', { headers });
  }
}
