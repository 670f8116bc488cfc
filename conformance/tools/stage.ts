import type { Api, Operation } from '../../scripts/model/types.js';
import { guessIn } from '../checks/guesswork.js';
import { isRefusal, summaryOf } from '../checks/refusals.js';
import { type Listener, listen } from '../http/listen.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { Session } from '../http/session.js';
import { Inputs } from '../inputs/inputs.js';
import { Recorder } from '../run/recorder.js';
import type { CheckOptions } from '../run/run-checks.js';
import type { SandboxTarget } from '../run/target.js';
import { ignoreVerdict, Skip } from '../run/verdicts.js';
import type { Scenario } from './scenarios.js';

export type Prepared = Pick<Exchange, 'draft' | 'request' | 'time'>;

/** Sets a sandbox up for one scenario after another. The peer sends each request; all that leads to it goes direct. */
export class Stage {
  readonly recorder: Recorder;
  private readonly session: Session;
  private inputs: Inputs;
  private current?: Operation;
  /** The status with which the current operation refuses even its first example. */
  private refusesAllWith?: number;

  constructor(
    private readonly api: Api,
    private readonly target: SandboxTarget,
    options: CheckOptions,
  ) {
    this.session = new Session(api, target, options);
    this.inputs = new Inputs(this.session);
    this.recorder = new Recorder(this.session.masker, options.onResult);
  }

  /** Serves the sandbox on loopback, with its base path left out. */
  listen(): Promise<Listener> {
    return listen(async (request) => {
      const { pathname, search } = new URL(request.url);
      const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
      const init = { method: request.method, headers: request.headers, body };
      const response = await this.target.fetch(new Request(this.target.baseUrl + pathname + search, init));
      // Prism follows a redirect, wherever it leads.
      return response.status >= 300 && response.status < 400
        ? new Response(null, { status: response.status })
        : response;
    });
  }

  /** The request's path and query below the base URL. */
  pathOf({ request }: Prepared): string {
    return request.url.slice(this.target.baseUrl.length);
  }

  /** The scenario's request, with credentials and real ids. Throws `Skip` when there is none. */
  async prepare(scenario: Scenario): Promise<Prepared> {
    const { operation, example, provocation, unreachable } = scenario;
    const { session, target } = this;
    const obstacle = unreachable ?? session.forbids(operation);
    if (obstacle) throw new Skip(obstacle);
    if (operation !== this.current) await this.turnTo(operation);

    // A second request with an example's reference could be refused as a duplicate.
    const options = { example, verbatim: !provocation && example === undefined };
    const valid = provocation
      ? ((await this.inputs.draft(operation).catch(ignoreVerdict)) ?? this.inputs.example(operation))
      : await this.inputs.draft(operation, options);
    const draft = (await provocation?.spoil?.(valid, session)) ?? valid;
    const request = await session.prepare(draft);
    await target.control?.resetRateLimits();
    if (provocation?.fault) {
      if (!target.control) throw new Skip("it takes a sandbox's control interface to cause this");
      await target.control.injectFault({ status: provocation.fault, operation: operation.name });
    }
    return { draft, request, time: await session.now() };
  }

  /** Takes note of a reply. It gives a reason when the reply is not the scenario's, through no fault of the sandbox. */
  async settle({ provocation, example, status }: Scenario, exchange: Exchange): Promise<string | undefined> {
    const { api, session } = this;
    const isSuccess = succeeded(exchange);
    session.exchanges.push(exchange);
    const isFaultLeft = provocation?.fault && exchange.status !== status;
    if (isFaultLeft || (isSuccess && exchange.draft.operation.destructive)) await this.renew();
    if (isSuccess || exchange.status >= 500) return undefined;

    const refusal = summaryOf(api, exchange);
    if (provocation) {
      const isRefusedAnyway = exchange.status !== status && exchange.status === this.refusesAllWith;
      return isRefusedAnyway ? `a valid request is refused too (${refusal})` : undefined;
    }
    const reason = this.excuse(exchange);
    if (reason && example === undefined) this.refusesAllWith = exchange.status;
    return reason && `${reason} (${refusal})`;
  }

  private excuse(exchange: Exchange): string | undefined {
    const { api, session } = this;
    const { operation, body } = exchange.draft;
    const guess = guessIn(session, exchange);
    if (guess) return `${guess}, and the request was refused`;
    const isWronglyRefused =
      !operation.writes ||
      isRefusal(api, exchange, 'notFound', 'methodNotAllowed', 'invalidSignature') ||
      (body !== undefined && isRefusal(api, exchange, 'invalidRequest', 'malformedBody', 'unsupportedMediaType'));
    return isWronglyRefused ? undefined : 'the state of the account does not allow the request';
  }

  /** Each operation meets the sandbox in its first state, so it gives the same results when it is run alone. */
  private async turnTo(operation: Operation): Promise<void> {
    if (this.current?.writes) await this.renew();
    this.current = operation;
    this.refusesAllWith = undefined;
  }

  private async renew(): Promise<void> {
    await this.session.renew();
    this.inputs = new Inputs(this.session);
  }
}
