import type { Api, Operation } from '../../../scripts/model/types.js';
import { INPUT_PARTS } from '../../../templates/client/describe-wire.js';
import type { ContextOptions } from '../../../templates/runtime/client/contracts/call.js';
import type { Input } from '../../../templates/runtime/client/contracts/types.js';
import { stringifyJson } from '../../../templates/runtime/values/json.js';
import type { Draft } from '../../http/draft.js';
import type { Exchange } from '../../http/read-reply.js';
import { type Choice, endList, headersFor, LAST_PAGE } from '../../mock/choices.js';
import { type Prism, toResponse } from '../../mock/prism-server.js';
import { type CredentialsFile, secretOf } from '../../run/credentials.js';

export type CreateClient = (options: ContextOptions) => Record<string, (input: Input) => unknown>;

/** What came of one call of the client. */
export interface Outcome {
  exchanges: Exchange[];
  value?: unknown;
  error?: Error & Record<string, unknown>;
}

export interface CallOptions {
  /** Turns what the method returns into the outcome's value. Awaiting it is the default. */
  read?(result: unknown): unknown;
  /** Have the client fetch its own access token, in place of giving it one. */
  fetchesToken?: boolean;
}

/** Calls Prism through a generated client, and keeps what went over the wire. */
export class Caller {
  constructor(
    readonly api: Api,
    private readonly createClient: CreateClient,
    private readonly prism: Prism,
    private readonly credentials: CredentialsFile,
  ) {}

  /** Prism answers the call's requests with `choices`, in turn. One request too many gets no reply. */
  async call(draft: Draft, choices: Choice[], { read, fetchesToken }: CallOptions = {}): Promise<Outcome> {
    const { operation } = draft;
    const exchanges: Exchange[] = [];
    const fetch = async (sent: Request): Promise<Response> => {
      const choice = choices[exchanges.length];
      if (!choice) throw new Error('the client sent more requests than it should');
      const headers = { ...Object.fromEntries(sent.headers), ...headersFor(choice) };
      const request = { method: sent.method, url: sent.url, headers, body: sent.body ? await sent.text() : undefined };
      const reply = await this.prism.send(request);
      exchanges.push({ draft, request, time: Date.now(), ...reply });
      const response = toResponse(reply);
      if (choice.example === LAST_PAGE) endList(operation, response.headers);
      return response;
    };
    const client = this.createClient({
      ...{ baseUrl: this.prism.url, fetch, timeoutMs: 120_000, maxRetries: 0, lookup: false },
      ...{ auth: this.auth(fetchesToken), signingKey: this.credentials.signingKey, sign: true },
      hooks: { onWarning() {} },
    });
    try {
      const result = client[operation.name]?.(inputOf(draft));
      return { exchanges, value: await (read ? read(result) : result) };
    } catch (error) {
      return { exchanges, error: error as Outcome['error'] };
    }
  }

  private auth(fetchesToken = false): object {
    const full = this.credentials.credentials.filter(({ label }) => label === 'full');
    return Object.fromEntries(
      full.map((each) => {
        const isClient = typeof each.value === 'object' && 'clientId' in each.value;
        // Prism takes any text for a token.
        return [each.scheme, isClient && !fetchesToken ? secretOf(each) : each.value];
      }),
    );
  }
}

function inputOf(draft: Draft): Input {
  const parts = Object.entries(INPUT_PARTS).map(([location, part]) => [part, draft[location as 'path']]);
  return { ...Object.fromEntries(parts), ...bodyOf(draft.operation, draft) };
}

function bodyOf({ body: declared }: Operation, { body, mediaType = '' }: Draft): Pick<Input, 'body' | 'mediaType'> {
  const kind = declared?.contents.find((content) => content.mediaType === mediaType)?.kind;
  if (body === undefined || kind === undefined) return {};
  const isOpaque = kind === 'text' || kind === 'binary';
  return {
    body: isOpaque && typeof body !== 'string' ? stringifyJson(body) : body,
    mediaType: mediaType.includes('*') ? undefined : mediaType,
  };
}
