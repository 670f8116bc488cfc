import { createSandbox, type SandboxName } from 'paycontracts/sandbox';

/** A sandbox that is called as a reference's samples call the provider: with plain `fetch`, and none of our client. */
export async function openByHand<Name extends SandboxName>(api: Name) {
  const now = Date.parse('2026-05-20T15:00:00Z');
  const sandbox = await createSandbox(api, { now, validateReplies: true });
  const { origin } = new URL(sandbox.baseUrl);
  /** `line` is a method and a path. Text is sent as it stands, so that `10.00` keeps its zeros. */
  const send = async (line: string, headers: Record<string, string> = {}, body?: string | object) => {
    const [method, path] = line.split(' ');
    const response = await sandbox.fetch(origin + path, {
      method,
      headers: body === undefined ? headers : { 'Content-Type': 'application/json', ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const isJson = response.headers.get('Content-Type')?.includes('json');
    const text = await response.text();
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: isJson ? JSON.parse(text) : text,
    };
  };
  return { sandbox, control: sandbox.control, auth: sandbox.clientOptions.auth, send };
}
