import { valueAt } from '../../templates/runtime/pointer.js';
import { type Credential, secretOf } from '../credentials.js';
import { type Draft, type Exchange, payloadOf, succeeded } from '../http/exchange.js';
import { isPublic, present, type Requirement, schemeNamed, tokenScheme } from '../http/keyring.js';
import { tokenDraft } from '../http/tokens.js';
import { Mismatch, Skip } from '../verdicts.js';
import { guessIn } from './envelope.js';
import type { Probe } from './probe.js';
import { detailsOf, expectAccepted, expectRefusal, isRefusal, placeOf, summaryOf } from './refusals.js';

export async function checkScopes(probe: Probe): Promise<void> {
  const { api, operation } = probe;
  if (tokenScheme(api, operation)) return checkTokenEndpoint(probe);
  await check(probe, isPublic(operation) ? 'needs no credential' : 'accepts a full credential', () =>
    judgeBaseline(probe),
  );
  if (isPublic(operation)) return;

  await probe.withoutEffect('scopes', async () => {
    await check(probe, 'refuses a request with no credential', () => expectTurnedAway(probe, []));
    await checkWrongKinds(probe);
    for (const requirement of operation.security) await checkRefusals(probe, requirement);
  });
  for (const requirement of operation.security) await checkAcceptance(probe, requirement);
}

function check(probe: Probe, name: string, run: () => unknown): Promise<unknown> {
  return probe.check('scopes', name, run, `${probe.operation.pointer}/security`);
}

function judgeBaseline(probe: Probe): void {
  const exchange = probe.baseline ?? probe.requireBaseline();
  if (succeeded(exchange)) return;
  const { api, operation } = probe;
  const needsScope = operation.security.some((requirement) => Object.values(requirement).flat().length > 0);
  const refused =
    isRefusal(api, exchange, 'unauthenticated') ||
    ((needsScope || !operation.writes) && isRefusal(api, exchange, 'insufficientScope'));
  // A made-up password can earn a 401 too; a made-up id cannot.
  if (refused && !(guessIn(probe, exchange) && exchange.draft.body !== undefined))
    throw new Mismatch('a success', exchange);
  throw new Skip(`the request was refused for another reason (${summaryOf(api, exchange)})`);
}

async function sendWith(
  probe: Probe,
  credentials: Credential[],
  change = (draft: Draft): Draft => draft,
): Promise<Exchange> {
  return probe.session.send(change({ ...(await probe.anyDraft()), credentials }));
}

async function expectTurnedAway(
  probe: Probe,
  credentials: Credential[],
  change?: (draft: Draft) => Draft,
): Promise<void> {
  expectRefusal(probe.api, await sendWith(probe, credentials, change), 'unauthenticated');
}

async function checkWrongKinds(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  const taken = new Set(operation.security.flatMap(Object.keys));
  const used = new Set(api.operations.flatMap(({ security }) => security.flatMap(Object.keys)));
  for (const scheme of [...used].filter((name) => !taken.has(name))) {
    await check(probe, `refuses a ${scheme} credential`, async () => {
      const exchange = await sendWith(probe, [credentialOf(probe, scheme)]);
      expectRefusal(api, exchange, 'unauthenticated', 'insufficientScope');
    });
  }
  await check(probe, 'refuses its secret sent as another kind of credential', () => {
    const [credential] = session.keyring.usual(operation) ?? [];
    if (!credential) throw new Skip('the credentials file has no credential that it takes');
    // A client's secret is no token, and a key is no password.
    const kind = typeof credential.value === 'string' ? 'basic' : 'bearer';
    const secret = secretOf(credential);
    if (!/^[\x21-\x7e]+$/.test(secret)) throw new Skip('the secret cannot travel in a header');
    return expectTurnedAway(probe, [], (draft) =>
      present(draft, { ...schemeNamed(api, credential.scheme), kind }, secret),
    );
  });
}

function credentialOf({ session }: Probe, scheme: string): Credential {
  const credential = session.keyring.all.find((each) => each.scheme === scheme);
  if (!credential) throw new Skip(`the credentials file has no ${scheme} credential`);
  return credential;
}

async function checkRefusals(probe: Probe, requirement: Requirement): Promise<void> {
  const { api, operation, session } = probe;
  for (const [scheme, scopes] of Object.entries(requirement)) {
    const { [scheme]: _, ...rest } = requirement;
    const others = (): Credential[] => Object.keys(rest).map((name) => credentialOf(probe, name));
    const withSecret = (secret: string): Promise<void> =>
      expectTurnedAway(probe, others(), (draft) => present(draft, schemeNamed(api, scheme), secret));

    await check(probe, `refuses a false ${scheme} credential`, async () =>
      withSecret(await falseSecret(probe, scheme)),
    );
    await check(probe, `refuses an empty ${scheme} credential`, () => {
      if (session.keyring.satisfies(others(), operation)) throw new Skip('the other credentials are enough');
      return withSecret('');
    });
    for (const scope of scopes) {
      await check(probe, `refuses a ${scheme} credential without ${scope}`, async () => {
        const lacking = session.keyring.all.find((each) => {
          const lacks = each.scheme === scheme && !session.keyring.grants(each, scheme, [scope]);
          return lacks && !session.keyring.satisfies([each, ...others()], operation);
        });
        if (!lacking) throw new Skip(`the credentials file has no ${scheme} credential without ${scope}`);
        const missing = scopes.filter((each) => !lacking.scopes.includes(each));
        expectScopeRefusal(probe, await sendWith(probe, [lacking, ...others()]), missing);
      });
    }
  }
}

/** As near to the real one as can be, so that a check of its prefix or its length alone lets it in. */
async function falseSecret(probe: Probe, scheme: string): Promise<string> {
  const { session } = probe;
  const credential = session.keyring.all.find((each) => each.scheme === scheme);
  if (!credential) return `${schemeNamed(probe.api, scheme).keyPrefixes?.test ?? ''}not-a-credential`;
  const { value } = credential;
  const isBasic = typeof value !== 'string' && 'username' in value;
  const secret = isBasic
    ? await session.secretToSend({
        ...credential,
        value: { ...value, [value.password ? 'password' : 'username']: altered(secretOf(credential)) },
      })
    : altered(await session.secretToSend(credential));
  session.masker.add(secret);
  return secret;
}

function altered(secret: string): string {
  return secret.replace(/.{1,6}$/, (end) => end.replace(/./g, (character) => (character === 'a' ? 'b' : 'a')));
}

function expectScopeRefusal({ api }: Probe, exchange: Exchange, missing: string[]): void {
  expectRefusal(api, exchange, 'insufficientScope');
  const place = placeOf(api.errorShape.refusals.insufficientScope.details, '$scope');
  if (place === undefined) return;
  const named = String(valueAt(detailsOf(api, exchange), place)).split(/[\s,]+/);
  if (!missing.some((scope) => named.includes(scope)))
    throw new Mismatch(`details that name ${missing.join(' or ')}`, exchange);
}

async function checkAcceptance(probe: Probe, requirement: Requirement): Promise<void> {
  const { api, operation, session } = probe;
  const scopes = Object.values(requirement).flat();
  if (scopes.length === 0 && operation.security.length === 1) return;
  const kind = `a ${Object.keys(requirement).join(' and ')} credential${scopes.length > 0 ? ` with only ${scopes.join(', ')}` : ''}`;
  await check(probe, `accepts ${kind}`, async () => {
    const isNarrow = (each: Credential, needed: string[]): boolean =>
      needed.length === 0 || each.scopes.every((scope) => needed.includes(scope));
    const credentials = session.keyring.meeting(requirement, isNarrow);
    if (!credentials) throw new Skip(`the credentials file does not hold ${kind}`);
    expectAccepted(api, await sendWith(probe, credentials), 'unauthenticated', 'insufficientScope');
  });
}

async function checkTokenEndpoint(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  const scheme = tokenScheme(api, operation);
  const clients = session.keyring.all.filter((each) => each.scheme === scheme?.name && typeof each.value !== 'string');
  await check(probe, 'issues a token to a known client', () =>
    clients[0] ? judgeBaseline(probe) : probe.requireBaseline(),
  );
  await check(probe, 'refuses a false client secret', async () => {
    const [client] = clients;
    if (typeof client?.value !== 'object') throw new Skip('the credentials file has no client id and secret');
    const clientSecret = altered(secretOf(client));
    session.masker.add(clientSecret);
    const exchange = await session.send(tokenDraft(api, { ...client, value: { ...client.value, clientSecret } }));
    if (![400, 401].includes(exchange.status)) throw new Mismatch('status 400 or 401', exchange);
  });
  await check(probe, 'grants no scope that the client lacks', async () => {
    const all = Object.keys(scheme?.scopes ?? {});
    const client = clients.find((each) => !session.keyring.grants(each, each.scheme, all));
    if (!client) throw new Skip('the credentials file has no client that lacks a scope');
    const exchange = await session.send(tokenDraft(api, client, all));
    if (exchange.status >= 400 && exchange.status < 500) return;
    // A reply that leaves the scope out grants what was asked for.
    const granted = String(valueAt(payloadOf(exchange), '/scope') ?? all.join(' ')).split(' ');
    const extra = granted.filter((scope) => scope !== '' && !client.scopes.includes(scope));
    if (extra.length > 0) throw new Mismatch(`a refusal, or a token without ${extra.join(', ')}`, exchange);
  });
}
