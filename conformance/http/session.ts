import { randomUUID } from 'node:crypto';
import type { Api, Operation } from '../../scripts/model/types.js';
import { InputError } from '../../scripts/support/input-error.js';
import { Random } from '../../scripts/support/random.js';
import { signBody } from '../../templates/runtime/values/hmac.js';
import { sampleOf } from '../inputs/sample.js';
import { type Credential, secretOf } from '../run/credentials.js';
import type { Target } from '../run/target.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { Ledger } from '../safety/ledger.js';
import { objectionTo } from '../safety/objections.js';
import { type Draft, keyOf, type RawRequest, withKey } from './draft.js';
import { basicToken, Keyring, present, schemeNamed, tokenScheme } from './keyring.js';
import { Masker } from './masker.js';
import { LONGEST_WAIT_MS, Pacer } from './pacer.js';
import { type Exchange, succeeded } from './read-reply.js';
import { Tokens } from './tokens.js';
import { NoReply, type Reply, transmit } from './transmit.js';
import { writeRequest } from './write-request.js';

export interface SessionOptions {
  seed: number;
  /** Decides keys and references on a target that outlives the run. Random by default; tests fix it. */
  runId?: string;
  /** Called when a rate limit makes the run wait. */
  onWait?(seconds: number, surface: string): void;
}

const READING_METHODS = ['GET', 'HEAD', 'OPTIONS', 'QUERY'];

/** Sends drafts to a target. Every request passes its safety rules here, whichever check asks for it. */
export class Session {
  /** Everything that `send` has sent, in order. */
  readonly exchanges: Exchange[] = [];
  /** Credentials for which no token was issued. */
  readonly tokenRefusals: Mismatch[] = [];
  /** The schemes of the credentials that were sent. */
  readonly presented = new Set<string>();
  /** The operations that have given a success. */
  readonly reached = new Set<Operation>();
  readonly ledger: Ledger;
  readonly keyring: Keyring;
  readonly masker: Masker;
  /** Choices that the seed decides. */
  readonly random: Random;
  /** Keys and references. A target that outlives the run must never see one twice, so there the seed does not decide. */
  readonly unique: Random;
  private readonly pacer: Pacer;
  private readonly tokens: Tokens;
  private readonly silent = new Set<Operation>();

  constructor(
    readonly api: Api,
    readonly target: Target,
    { seed, runId = randomUUID(), onWait }: SessionOptions,
  ) {
    const { credentials, signingKey, webhookSecret } = target.credentials;
    this.keyring = new Keyring(api, credentials);
    this.masker = new Masker(api.sensitiveNames);
    this.ledger = new Ledger(api);
    for (const each of credentials) this.masker.add(secretOf(each), `the credential "${each.label}"`);
    this.masker.add(signingKey, 'the signing key');
    this.masker.add(webhookSecret, 'the webhook secret');
    for (const [name, value] of Object.entries(target.headers ?? {})) this.masker.addHeader(name, value);
    this.random = new Random(String(seed));
    this.unique = new Random(target.renew ? `unique ${seed}` : runId);
    const mayReset = target.control !== undefined && target.allowWrites;
    this.pacer = new Pacer({ onWait, relieve: mayReset ? async () => target.control?.resetRateLimits() : undefined });
    this.tokens = new Tokens(api, this.send.bind(this), (mismatch) => this.tokenRefusals.push(mismatch));
  }

  /** Why an operation must not be called on this target, if so. */
  forbids(operation: Operation): string | undefined {
    if (operation.writes && !this.target.allowWrites) return 'it writes, and --allow-writes was not given';
    // A look-up sent as a POST changes nothing by the spec, but a provider may bill for it.
    if (!READING_METHODS.includes(operation.method) && !this.issuesTokens(operation) && !this.target.allowWrites)
      return `it is a ${operation.method}, and --allow-writes was not given`;
    if (operation.destructive && !this.target.allowDestructive) {
      return 'it removes an account or ends a credential, and --allow-destructive was not given';
    }
    const unproven = this.keyring.usual(operation)?.find(({ scheme }) => this.target.unprovenSchemes?.includes(scheme));
    if (operation.writes && unproven && !this.target.allowDestructive) {
      return `it writes with a ${unproven.scheme} credential, which may be live, and --allow-destructive was not given`;
    }
    return this.silent.has(operation) ? 'an earlier request to it got no reply' : undefined;
  }

  /** Sends within the rate limit, and keeps the exchange for the checks that judge every reply. */
  async send(draft: Draft, waitsLeft = 2): Promise<Exchange> {
    const { operation } = draft;
    const exchange = await this.sendAside(draft);
    this.exchanges.push(exchange);
    this.ledger.note(exchange);
    if (succeeded(exchange)) this.reached.add(operation);
    if (exchange.status === 429) {
      const wait = Number(exchange.headers.get('retry-after') ?? Number.NaN) * 1000;
      if (waitsLeft === 0 || !(wait <= LONGEST_WAIT_MS)) throw new Skip('the target answered 429, too many requests');
      if (this.target.renew) await this.target.control?.resetRateLimits();
      else await this.pacer.wait(wait, operation.rateLimit?.surface ?? "target's");
      return this.send(draft, waitsLeft - 1);
    }
    if (operation.destructive && exchange.status < 300) await this.renew();
    return exchange;
  }

  /** For the checks that want a 429 or a 500: the exchange is not kept. Only a target of our own is sent a burst. */
  async sendAside(draft: Draft, { burst = false } = {}): Promise<Exchange> {
    const refusal = this.forbids(draft.operation);
    if (refusal) throw new Skip(refusal);
    const objection = !this.target.allowDestructive && objectionTo(this.api, this.ledger, draft);
    if (objection) throw new Skip(`${objection}, and --allow-destructive was not given`);
    if (!(burst && this.target.renew)) await this.pacer.admit(draft.operation.rateLimit);
    const request = await this.prepare(draft);
    const time = await this.now();
    try {
      return { draft, request, time, ...(await transmit(this.target.fetch, request, this.target.timeoutMs)) };
    } catch (error) {
      if (!(error instanceof NoReply)) throw error;
      await this.requireLife(error);
      this.silent.add(draft.operation);
      const nothing: Reply = { status: 0, headers: new Headers(), text: '', json: undefined };
      throw new Mismatch('a reply', { draft, request, time, ...nothing }, error.message);
    }
  }

  /** The request as it would be sent: with credentials, an idempotency key where one is required, and a signature. */
  async prepare(given: Draft): Promise<RawRequest> {
    const { operation } = given;
    const credentials = given.credentials ?? this.keyring.usual(operation);
    if (!credentials) throw new Skip('the credentials file has no credential that it takes');
    const needsKey = operation.idempotency?.required && !operation.idempotency.field && keyOf(given) === undefined;
    let draft = needsKey ? withKey(given, this.unique.uuid()) : given;
    for (const credential of credentials) {
      this.presented.add(credential.scheme);
      draft = present(draft, schemeNamed(this.api, credential.scheme), await this.secretToSend(credential));
    }
    const request = writeRequest(this.baseUrlOf(operation), draft);
    request.headers = { ...request.headers, ...this.givenHeaders(draft) };
    await this.sign(request, draft, credentials);
    return request;
  }

  async secretToSend(credential: Credential): Promise<string> {
    const { value } = credential;
    if (typeof value === 'string') return value;
    const secret = 'clientId' in value ? await this.tokens.for(credential) : basicToken(value.username, value.password);
    this.masker.add(secret, `the token of the credential "${credential.label}"`);
    return secret;
  }

  /** Unix milliseconds on the target's clock. */
  async now(): Promise<number> {
    return (await this.target.control?.now()) ?? Date.now();
  }

  /** Returns a target that is ours alone to its first state. */
  async renew(): Promise<void> {
    await this.target.renew?.();
    this.tokens.forget();
    this.ledger.clear();
  }

  /** What `--header` gives replaces a sample, but not a header that a check has set on purpose. */
  private givenHeaders({ header, operation }: Draft): Record<string, string> {
    const isSample = (name: string): boolean =>
      operation.parameters.some(
        (each) =>
          each.name === name &&
          each.required &&
          !each.managed &&
          header[name] !== undefined &&
          header[name] === (each.example ?? sampleOf(this.api.document, each.schema)),
      );
    const taken = Object.keys(header)
      .filter((name) => !isSample(name))
      .map((name) => name.toLowerCase());
    return Object.fromEntries(Object.entries(this.target.headers ?? {}).filter(([name]) => !taken.includes(name)));
  }

  private issuesTokens(operation: Operation): boolean {
    // One with no path is a token endpoint that the API does not list.
    return operation.path === '' || tokenScheme(this.api, operation) !== undefined;
  }

  /** Only the target is ever called: a token endpoint outside the API is looked for on the target's own host. */
  private baseUrlOf({ path, server }: Operation): string {
    if (path !== '' || server === undefined) return this.target.baseUrl;
    return new URL(new URL(server.url, `${this.target.baseUrl}/`).pathname, this.target.baseUrl).href;
  }

  private async sign(request: RawRequest, { operation, signature: change }: Draft, used: Credential[]): Promise<void> {
    const scheme = operation.signature;
    if (request.headers.authorization?.startsWith('Basic '))
      this.masker.add(request.headers.authorization.slice(6), 'the user name and password in base64');
    if (!scheme || change?.omit || !(change || scheme.required)) return;
    const [credential] = used;
    const ownKey =
      scheme.key === 'separate'
        ? this.target.credentials.signingKey
        : credential && (await this.secretToSend(credential));
    if (!ownKey && scheme.key === 'separate') throw new Skip('the credentials file has no signingKey');
    if (!ownKey) return;
    const body = request.body ?? '';
    const time = (await this.now()) - (change?.ageSeconds ?? 0) * 1000;
    const value = await signBody(scheme, change?.key ?? ownKey, Buffer.from(change?.signedBody?.(body) ?? body), time);
    const header = change?.header?.(value) ?? value;
    // A signature with no timestamp would let a reader of the report send the request again.
    this.masker.add(/[0-9a-f]{32,}/.exec(header)?.[0], 'a signature of the body');
    request.headers[scheme.header.toLowerCase()] = header;
  }

  /** One silent operation is a finding. A target that no longer answers a request that it once did ends the run. */
  private async requireLife(error: NoReply): Promise<void> {
    const { fetch, timeoutMs, name } = this.target;
    const read = this.exchanges.findLast((exchange) => !exchange.draft.operation.writes && succeeded(exchange));
    const alive = read && (await transmit(fetch, read.request, timeoutMs).catch(() => undefined));
    if (alive) return;
    const state = this.exchanges.length > 0 ? 'stopped answering' : 'does not answer';
    throw new InputError(`${name} ${state}: ${error.message}. Check that it is running and that the address is right.`);
  }
}
