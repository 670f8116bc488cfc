import { setOwn } from '../values/pointer.js';
import { createContext } from './context.js';
import type { ApiDescription, Completed, Context, ContextOptions, Intent } from './contracts/call.js';
import type { OperationDescription } from './contracts/description.js';
import { refuse } from './contracts/errors.js';
import type { Input, KeyedCallOptions, Result, UndeclaredOptions } from './contracts/types.js';
import { send } from './dispatch.js';
import { toReply } from './reply/result.js';

function toResult(sending: Promise<Completed>): Result<unknown> {
  const result = sending.then(({ data }) => data) as Result<unknown>;
  result.withResponse = () => {
    // The failure is now the other promise's to report.
    result.catch(() => {});
    return sending.then((completed) => toReply(completed.call, completed, completed.data));
  };
  return result;
}

/** A call by method and path. Where the spec has that very path, its rules apply, so no signature or key is skipped. */
export function intentFor(
  context: Context,
  verb: string,
  path: string,
  input: Input,
  options: UndeclaredOptions,
): Intent {
  const { api } = context;
  const method = String(verb).toUpperCase();
  const writes = !/^(GET|HEAD|OPTIONS|QUERY)$/.test(method);
  const [name, operation] = Object.entries(api.operations).find(
    ([, each]) => each.method === method && each.path === path,
  ) ?? [
    'request',
    {
      ...api.undeclared,
      method,
      path,
      writes,
      keyed: writes && !!api.idempotency?.header,
      // Nothing says that this endpoint honours a key, unless the caller does by giving one.
      // With a journal, the key may be meant for the journal alone.
      resend: !!options.idempotencyKey && !context.options.journal,
      replies: { default: [] },
    } satisfies OperationDescription,
  ];
  const { security } = options;
  const intent = {
    context,
    name,
    operation: security ? { ...operation, security: [security] } : operation,
    input,
    options,
  };
  if (!/^[A-Z]+ \/[^\0- ]*$/.test(`${method} ${path}`))
    refuse(intent, 'expected a method and a path, such as GET /things');
  return intent;
}

export function methodFor(context: Context, name: string, operation: OperationDescription): unknown {
  return (input?: Input, options?: KeyedCallOptions) => {
    const intent = { context, name, operation, input: input ?? {}, options: options ?? {} };
    return (operation.paging && context.api.features.paginate?.(intent, operation.paging)) || toResult(send(intent));
  };
}

/** An object with one method for each operation, and `request`. The generated `index.ts` gives it its type. */
export function buildClient<Client>(api: ApiDescription, clientOptions?: ContextOptions): Client {
  const context = createContext(api, clientOptions);
  const client = {
    request: (method: string, path: string, input: Input = {}, options: UndeclaredOptions = {}) =>
      toResult((async () => send(intentFor(context, method, path, input, options)))()),
  };
  for (const [name, operation] of Object.entries(api.operations))
    setOwn(client, name, methodFor(context, name, operation));
  return client as Client;
}
