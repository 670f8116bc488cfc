import type { Credential } from './credentials.js';

type Handler = (input: never) => unknown;

/** Gives each call to the handlers of the caller's account, so that neither account can reach the other's records. */
export function byAccount<Handlers extends object>(
  first: Handlers,
  second: Handlers,
  isSecond: (principalId: string) => boolean,
): Handlers {
  const routed = Object.keys(first).map((operation) => [
    operation,
    (input: { principal?: { id: string } }) => {
      const handlers = input.principal && isSecond(input.principal.id) ? second : first;
      return (handlers as Record<string, Handler>)[operation]?.(input as never);
    },
  ]);
  return Object.fromEntries(routed);
}

/** The first account's credentials, then one that may do everything in the second. */
export function ofTwoAccounts<Value>(first: Credential<Value>[], second: Value): Credential<Value>[] {
  const named = first.map((credential) => ({ ...credential, account: 'first' }));
  const full = first[0] as Credential<Value>;
  return [...named, { ...full, label: 'second account', value: second, account: 'second' }];
}
