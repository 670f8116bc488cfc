/** The environment variables that samples read. Each bears the API's name, so that no key goes to the wrong provider. */
import type { Api, SecurityScheme } from '../../model/types.js';
import { callerSchemes } from '../facts.js';
import { code } from '../markdown.js';

type Part = 'url' | 'signingKey' | 'webhookSecret' | 'token' | 'clientId' | 'clientSecret' | 'username' | 'password';

function constantCase(...words: string[]): string {
  return words
    .join('_')
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toUpperCase()
    .replace(/[^A-Z\d]+/g, '_')
    .replace(/^(?=\d)/, '_');
}

export function variableName(api: Api, part: Part): string {
  return constantCase(api.name, part);
}

/** The variable with a scheme's key or token, or with one part of a credential that has two. */
export function credentialVariable(api: Api, scheme: SecurityScheme, part?: Part): string {
  const suffix = part ?? (scheme.kind === 'oauth' ? 'token' : undefined);
  return constantCase(api.name, scheme.name, ...(suffix ? [suffix] : []));
}

export interface Variable {
  name: string;
  /** Markdown. */
  meaning: string;
}

/** Every variable that holds a secret. */
export function variablesOf(api: Api): Variable[] {
  const variables = callerSchemes(api).flatMap((scheme) => schemeVariables(api, scheme));
  if (api.operations.some(({ signature }) => signature?.key === 'separate')) {
    variables.push({ name: variableName(api, 'signingKey'), meaning: 'the key that signs requests' });
  }
  if (api.webhookProof)
    variables.push({ name: variableName(api, 'webhookSecret'), meaning: 'the key that proves a webhook' });
  return variables;
}

function schemeVariables(api: Api, scheme: SecurityScheme): Variable[] {
  const variable = (meaning: string, part?: Part): Variable => ({
    name: credentialVariable(api, scheme, part),
    meaning,
  });
  if (scheme.kind === 'unsupported') return [];
  if (scheme.kind === 'basic') return [variable('the user name', 'username'), variable('the password', 'password')];
  if (scheme.kind !== 'oauth' || !scheme.clientCredentials) return [variable(`the ${code(scheme.name)} credential`)];
  const { operation, tokenUrl } = scheme.clientCredentials;
  return [
    variable(`for curl, Python and PHP, an access token from ${code(operation ?? tokenUrl)}`),
    variable('for the client, which gets its own tokens', 'clientId'),
    variable('likewise', 'clientSecret'),
  ];
}
