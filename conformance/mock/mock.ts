import type { Api, SecurityScheme } from '../../scripts/model/types.js';
import { InputError } from '../../scripts/support/input-error.js';
import { emitValidators } from '../../scripts/validators/index.js';
import type { Server } from '../../templates/runtime/server/contracts/types.js';
import type { AnyServerOptions } from '../../templates/runtime/server/create-server.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { emitServer } from '../../templates/server/index.js';
import { flowOf } from '../http/keyring.js';
import { jsonOrNothing } from '../http/transmit.js';
import { type MockCredentials, mockCredentials } from './accounts.js';
import { importGenerated } from './generated.js';
import { Issuer, tokenPath } from './issuer.js';
import { mockReplies } from './mock-replies.js';
import { startPrism } from './prism-server.js';

export interface Mock {
  fetch(request: Request, connection?: { clientAddress?: string }): Promise<Response>;
  credentials: MockCredentials;
  issuer: Issuer;
  close(): Promise<void>;
}

const MAX_TOKEN_REQUEST_BYTES = 64 * 1024;

/** The generated server, with Prism's replies in place of handlers. */
export async function createMock(api: Api, { rateLimits }: Pick<AnyServerOptions, 'rateLimits'> = {}): Promise<Mock> {
  if (api.operations.length === 0) throw new InputError(`${api.name} has no operations to mock.`);
  const prism = await startPrism(api, { validates: false });
  try {
    const files = { ...emitValidators(api, () => {}), ...emitServer(api) };
    const { createServer } = await importGenerated<{ createServer(options: AnyServerOptions): Server }>(
      files,
      'server.ts',
    );
    const credentials = mockCredentials(api);
    const issuer = new Issuer(credentials);
    const server = createServer({
      authenticate: issuer.authenticate,
      fallback: mockReplies(api, prism, issuer),
      rateLimits,
    });
    const outsideFlows = api.schemes.filter((scheme) => flowOf(scheme) && !flowOf(scheme)?.operation);

    const answer = (request: Request, clientAddress?: string): Promise<Response> => {
      const { pathname } = new URL(request.url);
      const schemes = outsideFlows.filter((scheme) => request.method === 'POST' && tokenPath(api, scheme) === pathname);
      return schemes.length > 0 ? issueToken(issuer, schemes, request) : server.fetch(request, { clientAddress });
    };
    return {
      fetch: (request, connection) => openToBrowsers(request, () => answer(request, connection?.clientAddress)),
      credentials,
      issuer,
      close: prism.close,
    };
  } catch (error) {
    await prism.close();
    throw error;
  }
}

/** For a token endpoint that is not among the API's operations, and so answers as RFC 6749 says. */
async function issueToken(issuer: Issuer, schemes: SecurityScheme[], request: Request): Promise<Response> {
  if (Number(request.headers.get('content-length')) > MAX_TOKEN_REQUEST_BYTES)
    return Response.json({ error: 'invalid_request', error_description: 'The body is over 64 KiB' }, { status: 413 });
  const text = await request.text();
  const json = jsonOrNothing(text);
  const fields = isJsonObject(json) ? json : Object.fromEntries(new URLSearchParams(text));
  const token = issuer.exchange(schemes, fields, request.headers);
  return Response.json(token, { status: 'error' in token ? (token.error === 'invalid_client' ? 401 : 400) : 200 });
}

/** A page on any origin may call the mock, which holds nothing but examples. */
async function openToBrowsers({ method, headers }: Request, answer: () => Promise<Response>): Promise<Response> {
  if (!headers.has('origin')) return answer();
  const wanted = method === 'OPTIONS' && headers.get('access-control-request-method');
  const response = wanted ? new Response(null, { status: 204 }) : await answer();
  response.headers.set('access-control-allow-origin', '*');
  response.headers.set('access-control-expose-headers', '*');
  if (wanted) {
    response.headers.set('access-control-allow-methods', wanted);
    response.headers.set('access-control-allow-headers', headers.get('access-control-request-headers') ?? '');
  }
  return response;
}
