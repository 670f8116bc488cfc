import { placeOf } from '../../scripts/model/body-shapes.js';
import { schemesInUse } from '../../scripts/model/security.js';
import type { RefusalKind } from '../../templates/runtime/conventions.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import { isPublic, present, type Requirement, schemeNamed, tokenScheme } from '../http/keyring.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { type Credential, secretOf } from '../run/credentials.js';
import { Mismatch, onGrounds, Skip } from '../run/verdicts.js';
import { unknownIds } from './error-shapes.js';
import { falseSecrets } from './false-secrets.js';
import { guessIn } from './guesswork.js';
import type { Probe } from './probe.js';
import { detailsOf, expectAccepted, expectRefusal, isRefusal, summaryOf } from './refusals.js';
import { checkTokenEndpoint } from './token-endpoint.js';

const MOST_FORMS = 16;

export async function checkScopes(probe: Probe): Promise<void> {
  const { api, operation } = probe;
  const issued = tokenScheme(api, operation);
  if (issued) return checkTokenEndpoint(probe, issued);
  await check(probe, isPublic(operation) ? 'needs no credential' : 'accepts a full credential', () =>
    expectBaselineLetIn(probe),
  );
  if (isPublic(operation)) return;

  await probe.withoutEffect('scopes', async () => {
    await check(probe, 'refuses a request with no credential', () => expectTurnedAway(probe, []));
    if (operation.path.includes('{') && (!operation.writes || probe.session.target.allowDestructive))
      await check(probe, 'asks for a credential before it looks a record up', () =>
        onGrounds({ guess: 'the spec does not say which comes first' }, () =>
          expectTurnedAway(probe, [], withUnknownIds),
        ),
      );
    await checkWrongKinds(probe);
    for (const requirement of operation.security) await checkRefusals(probe, requirement);
  });
  for (const requirement of operation.security) await checkAcceptance(probe, requirement);
}

/** A way in may hide behind a cursor, a format or a stored reply, so each form that succeeded is sent again. */
export async function checkScopesOfEachForm(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  if (isPublic(operation) || operation.destructive) return;
  const forms = new Map<string, Draft>();
  for (const exchange of session.exchanges) {
    const { draft } = exchange;
    if (draft.operation === operation && !draft.credentials && succeeded(exchange)) forms.set(formOf(draft), draft);
  }
  if (forms.size < 2) return;
  const lacking = session.keyring.insufficient(operation);
  await check(probe, 'needs its credential in every form of request', async () => {
    for (const draft of [...forms.values()].slice(0, MOST_FORMS)) {
      const refusals = [
        ['unauthenticated', []],
        ['insufficientScope', lacking],
      ] as const;
      for (const [kind, credentials] of refusals) {
        const exchange = credentials && (await session.send({ ...draft, credentials: [...credentials] }));
        // The record that it names may be gone by now.
        if (exchange && (api.declaresErrors || exchange.status !== 404)) expectRefusal(api, exchange, kind);
      }
    }
  });
}

function formOf({ query, header }: Draft): string {
  const given = Object.entries({ ...query, ...header }).filter(([, value]) => value !== null);
  return String(given.map(([name]) => name).sort());
}

function check(probe: Probe, name: string, run: () => unknown): Promise<unknown> {
  return probe.check('scopes', name, run, `${probe.operation.pointer}/security`);
}

function expectBaselineLetIn(probe: Probe): void {
  const exchange = probe.baseline ?? probe.requireBaseline();
  if (succeeded(exchange)) return;
  const { api, operation } = probe;
  const needsScope = operation.security.some((requirement) => Object.values(requirement).flat().length > 0);
  const refused =
    isRefusal(api, exchange, 'unauthenticated') ||
    ((needsScope || !operation.writes) && isRefusal(api, exchange, 'insufficientScope'));
  // A made-up password can earn a 401 too, and a made-up id a 403.
  const isExcused = guessIn(probe.session, exchange) && (exchange.draft.body !== undefined || exchange.status === 403);
  if (refused && !isExcused) throw new Mismatch('a success', exchange);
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
  expectKeptOut(probe, await sendWith(probe, credentials, change), 'unauthenticated');
}

/** A server may look at the request before the credential, so its refusal of the request does not show that it let us in. */
function expectKeptOut({ api, baseline }: Probe, exchange: Exchange, ...kinds: RefusalKind[]): void {
  const isAboutRequest = [400, 404, 409, 415, 422].includes(exchange.status) && !isRefusal(api, exchange, ...kinds);
  if (isAboutRequest && !(baseline && succeeded(baseline)))
    throw new Skip(`the request was refused for another reason (${summaryOf(api, exchange)})`);
  expectRefusal(api, exchange, ...kinds);
}

function withUnknownIds(draft: Draft): Draft {
  return {
    ...draft,
    path: Object.fromEntries(Object.entries(draft.path).map(([name, id]) => [name, unknownIds(id)[0]])),
  };
}

async function checkWrongKinds(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  const taken = new Set(operation.security.flatMap(Object.keys));
  for (const scheme of schemesInUse(api).filter((name) => !taken.has(name))) {
    await check(probe, `refuses a ${scheme} credential`, async () => {
      const exchange = await sendWith(probe, [credentialOf(probe, scheme)]);
      expectKeptOut(probe, exchange, 'unauthenticated', 'insufficientScope');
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

    await check(probe, `refuses a false ${scheme} credential`, async () => {
      for (const secret of await falseSecrets(session, scheme)) await withSecret(secret);
    });
    await check(probe, `refuses an empty ${scheme} credential`, () => {
      if (session.keyring.satisfies(others(), operation)) throw new Skip('the other credentials are enough');
      return withSecret('');
    });
    for (const scope of scopes) {
      await check(probe, `refuses a ${scheme} credential without ${scope}`, async () => {
        const lacking = session.keyring.lacking(operation, scheme, others(), scope);
        if (!lacking) throw new Skip(`the credentials file has no ${scheme} credential without ${scope}`);
        const missing = scopes.filter((each) => !lacking.scopes.includes(each));
        expectScopeRefusal(probe, await sendWith(probe, [lacking, ...others()]), missing);
      });
    }
  }
}

function expectScopeRefusal(probe: Probe, exchange: Exchange, missing: string[]): void {
  const { api } = probe;
  expectKeptOut(probe, exchange, 'insufficientScope');
  const place = placeOf(api.errorShape.refusals.insufficientScope.details, '$scope');
  if (place === undefined) return;
  const named = String(valueAt(detailsOf(api, exchange), place)).split(/[\s,]+/);
  if (!missing.some((scope) => named.includes(scope)))
    throw new Mismatch(`details that name ${missing.join(' or ')}`, exchange).given({
      restsOn: ['/x-errors/refusals/insufficientScope/details'],
    });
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
