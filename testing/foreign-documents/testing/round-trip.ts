import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildModel } from '../../../scripts/model/index.js';
import { parseJson } from '../../../templates/runtime/values/json.js';

export const ACCESS_TOKEN = 'fake-access-token';

export const sourcesIn = (dir) =>
  readdirSync(dir)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(dir, name));

function credentialFor({ kind, clientCredentials }) {
  if (kind === 'basic') return { username: 'test-user', password: 'fake:pässword' };
  if (clientCredentials) return { clientId: 'test-client', clientSecret: 'fake-secret' };
  return 'fake+key/1=';
}

/**
 * Joins the client and the server that were generated into a folder, in process. No request leaves it: one for a token
 * is answered here, and every other goes to the server whatever its host.
 */
export async function connect(dir, clientOptions = {}) {
  const api = buildModel('test', parseJson(readFileSync(join(dir, 'openapi.json'), 'utf8')));
  const [{ createClient }, { createServer }] = await Promise.all(
    ['index.ts', 'server.ts'].map((file) => import(join(dir, file))),
  );
  const needs = api.operations.flatMap(({ security }) => security.flatMap(Object.values));
  const tokenUrls = api.schemes.flatMap(({ clientCredentials }) => clientCredentials?.tokenUrl ?? []);
  let current = {};

  const handler = (operation) => (input) => {
    Object.assign(current, { operation, received: input });
    return current.reply;
  };
  const server = createServer({
    authenticate({ scheme, username, value }) {
      current.credential = { scheme, username, value };
      return { id: 'test', scopes: needs.flat() };
    },
    handlers: Object.fromEntries(api.operations.map(({ name }) => [name, handler(name)])),
    validateReplies: true,
    onError: (error) => Object.assign(current, { serverError: error }),
  });
  const client = createClient({
    auth: Object.fromEntries(api.schemes.map((scheme) => [scheme.name, credentialFor(scheme)])),
    maxRetries: 0,
    fetch(request) {
      const isForToken = tokenUrls.includes(request.url);
      current[isForToken ? 'tokenRequest' : 'request'] = request.clone();
      return isForToken
        ? Response.json({ access_token: ACCESS_TOKEN, token_type: 'Bearer', expires_in: 3600 })
        : server.fetch(request);
    },
    ...clientOptions,
  });

  /** Makes one call, which the handler answers with `reply`, and tells what each side saw. */
  async function call(name, input, reply = { status: 204 }) {
    const seen = { reply };
    current = seen;
    try {
      seen.result = await client[name](input);
    } catch (error) {
      seen.error = error;
    }
    if (seen.serverError) throw seen.serverError;
    return seen;
  }
  return { api, server, call };
}
