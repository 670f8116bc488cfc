import type { Api, Operation } from '../../../scripts/model/types.js';
import { emitClient } from '../../../templates/client/index.js';
import { valueAt } from '../../../templates/runtime/values/pointer.js';
import type { Draft } from '../../http/draft.js';
import { type Keyring, tokenScheme } from '../../http/keyring.js';
import { payloadOf, succeeded } from '../../http/read-reply.js';
import { Session } from '../../http/session.js';
import { Inputs } from '../../inputs/inputs.js';
import { mockCredentials } from '../../mock/accounts.js';
import { type Choice, choicesOf } from '../../mock/choices.js';
import { importGenerated } from '../../mock/generated.js';
import { startPrism } from '../../mock/prism-server.js';
import { objectionsTo } from '../../mock/violations.js';
import { Recorder } from '../../run/recorder.js';
import type { Family, Result } from '../../run/results.js';
import type { CheckOptions } from '../../run/run-checks.js';
import { DEFAULT_TIMEOUT_MS } from '../../run/target.js';
import { Mismatch, Skip } from '../../run/verdicts.js';
import { Caller, type CreateClient } from './caller.js';
import { describeError, expectAccepted, expectError, expectResult, expectServed } from './expectations.js';
import { expectPagesFollowed } from './pages.js';
import { type RequestCase, requestCases } from './requests.js';

export interface PrismCheckOptions extends CheckOptions {
  /** The client under test. By default, one is generated for the run. */
  createClient?: CreateClient;
}

interface Bench {
  api: Api;
  caller: Caller;
  inputs: Inputs;
  keyring: Keyring;
  recorder: Recorder;
}

/** Calls every operation through the generated client, and has Prism give each documented reply in turn. */
export async function checkClient(api: Api, options: PrismCheckOptions): Promise<Result[]> {
  const prism = await startPrism(api);
  try {
    const { createClient } = options.createClient
      ? { createClient: options.createClient }
      : await importGenerated<{ createClient: CreateClient }>(emitClient(api), 'index.ts');
    const credentials = mockCredentials(api);
    const permissions = { allowWrites: true, allowDestructive: true, timeoutMs: DEFAULT_TIMEOUT_MS };
    const session = new Session(
      api,
      { name: 'prism', baseUrl: prism.url, fetch, credentials, ...permissions },
      options,
    );
    const bench = {
      api,
      caller: new Caller(api, createClient, prism, credentials),
      inputs: new Inputs(session),
      keyring: session.keyring,
      recorder: new Recorder(session.masker, options.onResult),
    };
    for (const operation of api.operations) {
      if (options.operations?.includes(operation.name) ?? true) await checkOperation(bench, operation);
    }
    return bench.recorder.results;
  } finally {
    await prism.close();
  }
}

async function checkOperation(bench: Bench, operation: Operation): Promise<void> {
  const { api, caller, inputs, keyring, recorder } = bench;
  const check = (family: Family, check: string, pointer: string, run: () => unknown): Promise<Result> =>
    recorder.record({ operation: operation.name, family, check, pointer }, run);
  const choices = choicesOf(operation);
  const usual = usualChoice(operation);
  if (!usual || !keyring.usual(operation)) {
    const reason = usual ? 'the client supports none of its security schemes' : 'it documents no response';
    return void (await check('envelope', 'every check', operation.pointer, () => Promise.reject(new Skip(reason))));
  }

  let accepted: Draft | undefined;
  for (const request of requestCases(api, inputs, operation)) {
    await check('envelope', `Prism accepts ${request.name}`, request.pointer, async () => {
      await expectRequestAccepted(caller, request, usual);
      accepted ??= request.draft;
    });
  }
  const requireAccepted = (): Draft => {
    if (!accepted) throw new Skip('Prism accepted no request to ask for it with');
    return accepted;
  };

  for (const choice of choices) {
    const { response, content } = choice;
    const family = response.success ? 'envelope' : 'error-shapes';
    await check(family, `the client reads ${describe(choice)}`, (content ?? response).pointer, () =>
      expectReplyRead(caller, requireAccepted(), choice),
    );
  }
  const { paging, pointer } = operation;
  if (paging) {
    await check('pagination', 'the client follows the paging examples', pointer, () =>
      expectPagesFollowed(caller, requireAccepted(), paging),
    );
  }
  if (tokenScheme(api, operation))
    await check('scopes', 'the client fetches a token and uses it', pointer, () => expectTokenUsed(bench, operation));
}

function usualChoice(operation: Operation): Choice | undefined {
  const choices = choicesOf(operation);
  return choices.find(({ response }) => response.success) ?? choices[0];
}

function describe({ response, content, example }: Choice): string {
  const mediaType = content && response.contents.length > 1 ? ` ${content.mediaType}` : '';
  return `the ${response.status}${mediaType} ${example === undefined ? 'response' : `example ${example}`}`;
}

async function expectRequestAccepted(caller: Caller, { draft, flaw }: RequestCase, choice: Choice): Promise<void> {
  if (flaw) throw new Skip(flaw);
  // With no example named, no fault of an example can be taken for one of the request.
  const exchange = expectAccepted(await caller.call(draft, [{ ...choice, example: undefined }]));
  const { failure } = objectionsTo(exchange);
  if (failure && [404, 405].includes(exchange.status))
    throw new Mismatch('a request that Prism can route', exchange, `Prism says: ${failure}`);
  if (failure) throw new Skip(`Prism cannot answer it (${failure})`);
}

async function expectReplyRead(caller: Caller, draft: Draft, choice: Choice): Promise<void> {
  if (/[^ !#-~]/.test(choice.example ?? '')) throw new Skip("a Prefer header cannot carry this example's name");
  const outcome = await caller.call(draft, [choice]);
  const exchange = expectServed(expectAccepted(outcome), choice);
  if (choice.response.success && succeeded(exchange)) expectResult(exchange, choice, outcome);
  else expectError(caller.api, exchange, outcome);
}

async function expectTokenUsed({ api, caller, inputs }: Bench, issuer: Operation): Promise<void> {
  const scheme = tokenScheme(api, issuer)?.name;
  const user = api.operations.find(({ security }) => String(Object.keys(security[0] ?? {})) === scheme);
  const [token, reply] = [issuer, user].map((operation) => operation && usualChoice(operation));
  if (!user || !token || !reply) throw new Skip('no operation takes this token alone');
  const { exchanges, error } = await caller.call(inputs.example(user), [token, reply], { fetchesToken: true });
  const asked = expectAccepted({ exchanges: exchanges.slice(0, 1), error });
  const issued = expectServed({ ...asked, draft: { ...asked.draft, operation: issuer } }, token);
  const used = exchanges[1];
  if (used?.request.headers.authorization !== `Bearer ${valueAt(payloadOf(issued), '/access_token')}`)
    throw new Mismatch(
      'a call with the token that was issued',
      used ?? asked,
      used ? 'another credential' : describeError(error),
    );
}
