import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { isJsonObject, parseJson, stringifyJson } from '../../generated/_runtime/values/json.js';
import type { Control } from './control.js';
import { ControlError, readInput } from './control-input.js';
import { isFromOwnOrigin } from './loopback.js';

export const CONTROL_PATH = '/_sandbox';
const MAX_BODY_BYTES = 64 * 1024;

type Input = Record<string, unknown>;

function json(status: number, body: unknown): Response {
  return new Response(stringifyJson(body), { status, headers: { 'Content-Type': 'application/json' } });
}

async function readBody(request: Request): Promise<Input> {
  const text = await request.text();
  try {
    const input = parseJson(text.trim() || '{}');
    if (isJsonObject(input)) return input;
  } catch {
    // Refused below.
  }
  throw new ControlError('The body must be a JSON object');
}

/** `POST /_sandbox/<method>` with its arguments as a JSON object, and `POST /_sandbox/trigger/<name>`. */
export function serveControl(control: Control): Hono {
  const reads: Record<string, () => unknown> = {
    now: () => ({ now: control.now() }),
    triggers: () => control.triggers(),
    deliveries: () => ({ deliveries: control.deliveries() }),
  };
  const actions: Record<string, (input: Input) => unknown> = {
    ...reads,
    advance: ({ seconds }) => control.advance(seconds as number).then(reads.now),
    injectFault: (input) => control.injectFault(input),
    clearFaults: () => control.clearFaults(),
    resetRateLimits: () => control.resetRateLimits(),
    reset: () => control.reset(),
    subscribe: (input) => control.subscribe(input),
    unsubscribe: (input) => control.unsubscribe(readInput('unsubscribe', { id: 'string' }, input).id),
    emitSamples: () => control.emitSamples(),
    settle: () => control.settle(),
  };

  const app = new Hono().basePath(CONTROL_PATH);
  app.use(async ({ req }, next) =>
    isFromOwnOrigin(req.raw)
      ? next()
      : json(403, { error: 'The control interface answers loopback origins only, and of those only its own' }),
  );
  app.use(
    bodyLimit({
      maxSize: MAX_BODY_BYTES,
      onError: () => json(413, { error: `The body is over ${MAX_BODY_BYTES} bytes` }),
    }),
  );
  for (const [name, read] of Object.entries(reads)) app.get(`/${name}`, () => json(200, read()));
  for (const [name, action] of Object.entries(actions)) {
    app.post(`/${name}`, async ({ req }) => json(200, (await action(await readBody(req.raw))) ?? {}));
  }
  app.post('/trigger/:name', async ({ req }) =>
    json(200, (await control.trigger(req.param('name'), (await readBody(req.raw)) as never)) ?? {}),
  );
  app.notFound(() =>
    json(404, { error: `POST to ${CONTROL_PATH}/ and one of: trigger/<name>, ${Object.keys(actions).join(', ')}` }),
  );
  app.onError((error) => json(error instanceof ControlError ? 400 : 500, { error: error.message }));
  return app;
}
