import type { Context } from './contracts/call.js';
import { ClientError } from './contracts/errors.js';
import { hadNoEffect, resume } from './repeated-write.js';

/**
 * openapi-react-query retries a mutation by calling a method, apart from its client, with the same `init` object.
 * Such a call resumes a write that may have taken effect, and never sends it afresh.
 */
export function guardRetries<Init extends object, Answer extends object>(
  context: Context,
  method: string,
  send: (path: string, init?: Init) => Promise<Answer>,
): typeof send {
  const doubts = new WeakMap<Init, { path: string; error: unknown }>();
  const operations = Object.values(context.api.operations);
  return async (path, init) => {
    const declared = operations.find((each) => each.method === method && each.path === path);
    if (!init || (declared ? !declared.writes : method === 'GET')) return send(path, init);
    const doubt = doubts.get(init);
    try {
      if (doubt?.path !== path) return await send(path, init);
      if (!declared) throw doubt.error;
      const answered = await resume(doubt.error, (key) => send(path, { ...init, ...key }));
      // A refusal is retried too, and must then keep to the same key.
      if (!('error' in answered)) doubts.delete(init);
      return answered;
    } catch (error) {
      if (doubt?.path !== path && error instanceof ClientError && !hadNoEffect(error))
        doubts.set(init, { path, error });
      throw error;
    }
  };
}
