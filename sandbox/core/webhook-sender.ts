import { stringifyJson } from '../../generated/_runtime/values/json.js';
import type { Random } from '../../scripts/support/random.js';
import type { Clock } from './clock.js';
import { Collection } from './collection.js';
import { ControlError } from './control-input.js';
import { webhookLine } from './log-lines.js';
import { isLoopback } from './loopback.js';
import type { Delivery, Endpoint, Outcome, WebhookRules } from './webhook-types.js';

const MAX_ENDPOINTS = 100;
const MAX_DELIVERIES = 10_000;
const TIMEOUT_MS = 10_000;

export interface SenderContext {
  clock: Clock;
  random: Random;
  allowRemoteWebhooks: boolean;
}

/** Signs, delivers and retries a provider's webhooks on the sandbox's clock. */
export class WebhookSender {
  readonly deliveries = new Collection<Delivery, 'endpoint'>({
    id: ({ id }) => id,
    indexes: { endpoint: ({ endpointId }) => endpointId },
    maxRecords: MAX_DELIVERIES,
  });
  /** The secret of every endpoint that is given none. */
  readonly secret: string;
  log?: (line: string) => void;
  private forwarded?: Endpoint;
  private isClosed = false;
  private readonly endpoints = new Map<string, Endpoint>();
  private readonly lastTurns = new Map<string, Promise<void>>();

  constructor(
    private readonly context: SenderContext,
    private readonly rules: WebhookRules,
  ) {
    this.secret = `whsec_test_fake_${context.random.hex(24)}`;
  }

  /** Why nothing is sent to a URL, or `undefined` when it is reachable. */
  objectionTo(url: string): string | undefined {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    if (!parsed || !/^https?:$/.test(parsed.protocol)) return 'A webhook URL must start with http:// or https://';
    if (parsed.username || parsed.password) return 'A webhook URL must not hold a user name or password';
    if (this.context.allowRemoteWebhooks || isLoopback(parsed)) return undefined;
    return 'The sandbox delivers to loopback only, unless it is started with --allow-remote-webhooks';
  }

  get isFull(): boolean {
    return this.endpoints.size >= MAX_ENDPOINTS;
  }

  /** Any URL is taken; a delivery to one that is objected to is logged as failed and never sent. */
  subscribe(given: Partial<Endpoint>): Endpoint {
    if (this.isFull) throw new ControlError(`A sandbox has at most ${MAX_ENDPOINTS} webhook endpoints`);
    const endpoint = {
      ...given,
      id: given.id ?? `we_${this.context.random.hex(16)}`,
      secret: given.secret ?? this.secret,
    };
    this.endpoints.set(endpoint.id, endpoint);
    return endpoint;
  }

  unsubscribe(id: string): boolean {
    return this.endpoints.delete(id);
  }

  /** Every event also goes here, whatever endpoints the provider would choose. */
  forwardTo(url: string): void {
    const objection = this.objectionTo(url);
    if (objection) throw new ControlError(objection);
    this.forwarded = { id: 'forwarded', url, secret: this.secret };
  }

  /** Sends nothing more, not even what is waiting its turn. */
  close(): void {
    this.isClosed = true;
  }

  /** Sends an event, as the payload is now, to each subscriber; or only to `url` when one is given. */
  emit(type: string, payload: object, url?: string): void {
    const subscribers = [...this.endpoints.values()].filter(({ events }) => events?.includes(type) ?? true);
    const targets: Endpoint[] = url === undefined ? subscribers : [{ id: url, url, secret: this.secret }];
    const { forwarded } = this;
    if (forwarded && !targets.some((target) => target.url === forwarded.url)) targets.push(forwarded);
    if (targets.length === 0) {
      this.log?.(webhookLine(type, undefined, 'no endpoint takes it'));
      return;
    }
    const { clock, random } = this.context;
    const body = stringifyJson(payload);
    for (const endpoint of targets) {
      const delivery: Delivery = {
        id: `wd_${random.hex(24)}`,
        endpointId: endpoint.id,
        type,
        body,
        state: 'pending',
        createdAt: clock.now(),
        attempts: [],
      };
      this.deliveries.add(delivery);
      const headers = this.rules.headers?.() ?? {};
      const isWanted = (): boolean => url !== undefined || endpoint === forwarded || this.endpoints.has(endpoint.id);
      clock.after(0, () => this.inTurn(endpoint, () => this.attempt(delivery, endpoint, headers, isWanted)));
    }
  }

  /** An endpoint gets one delivery at a time, so that a test sees events in the same order on every run. */
  private async inTurn({ id }: Endpoint, attempt: () => Promise<void>): Promise<void> {
    const turn = this.lastTurns.get(id)?.then(attempt) ?? attempt();
    this.lastTurns.set(id, turn);
    await turn;
    if (this.lastTurns.get(id) === turn) this.lastTurns.delete(id);
  }

  private async attempt(
    delivery: Delivery,
    endpoint: Endpoint,
    headers: Record<string, string>,
    isWanted: () => boolean,
  ): Promise<void> {
    if (this.isClosed) return;
    const { clock } = this.context;
    const at = clock.now();
    const objection = isWanted()
      ? endpoint.url !== undefined && this.objectionTo(endpoint.url)
      : 'The endpoint was removed';
    const outcome: Outcome = objection ? { error: objection } : await this.send(delivery.body, endpoint, headers, at);
    delivery.attempts.push({ at, ...outcome });
    const schedule = this.rules.webhookDelivery.retrySeconds ?? this.rules.retrySeconds ?? [];
    const wait = schedule[delivery.attempts.length - 1];
    if (outcome.error === undefined) delivery.state = 'delivered';
    else if (objection || wait === undefined) delivery.state = 'failed';
    else
      clock.at(at + wait * 1000, () =>
        this.inTurn(endpoint, () => this.attempt(delivery, endpoint, headers, isWanted)),
      );
    const next = delivery.state === 'pending' ? `; next attempt in ${wait} s` : '';
    this.log?.(webhookLine(delivery.type, endpoint.url, `${outcome.error ?? outcome.status}${next}`));
  }

  private async send(body: string, endpoint: Endpoint, extra: Record<string, string>, at: number): Promise<Outcome> {
    const expected = this.rules.webhookDelivery.reply.body;
    try {
      const signed = await this.rules.signWebhook(body, { secret: endpoint.secret, now: () => at });
      const request = new Request(endpoint.url ?? 'http://127.0.0.1/webhook', {
        method: 'POST',
        body,
        headers: { ...extra, ...signed.headers },
        // A redirect could lead off loopback.
        redirect: 'manual',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      const response = await (endpoint.receiver ?? fetch)(request);
      const { status, ok } = response;
      const text = await response.text();
      if (!ok) return { status, error: `The endpoint answered ${status}` };
      return expected === undefined || text.trim() === expected
        ? { status }
        : { status, error: `The reply was not "${expected}"` };
    } catch (error) {
      return { error: `No reply: ${error instanceof Error ? error.message : 'the receiver threw'}` };
    }
  }
}
