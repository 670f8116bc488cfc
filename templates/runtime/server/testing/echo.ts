import { generateFixture } from '../../../../testing/fixture.js';

export function documentOf(paths, rest = {}) {
  return { openapi: '3.1.0', info: { title: 'Fixture', version: '1' }, paths, ...rest };
}

/** A generated server whose `send` gives the status and either what reached the business logic or the error body. */
export async function echoServer(pathOrDocument, options = {}) {
  const fixture = await generateFixture(pathOrDocument);
  const module = await fixture.load('server');
  const inputs = [];
  const fallback = (input) => {
    inputs.push(input);
    return new Response(null, { status: 204 });
  };
  const app = module.createServer({ fallback, ...options });
  const send = async (path, init = {}) => {
    const response = await app.request(path, init);
    const { status, headers } = response;
    return status === 204
      ? { ...inputs.at(-1), status }
      : { status, replyHeaders: headers, error: await response.json() };
  };
  return { ...module, fixture, app, inputs, send };
}
