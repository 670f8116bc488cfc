import type { Intent } from '../contracts/call.js';
import type { Hooks, WarningEvent } from '../contracts/types.js';

type Caller = Pick<Intent, 'context' | 'name'>;
type EventOf<Name extends keyof Hooks> = Parameters<Required<Hooks>[Name]>[0];

/** Tells a hook, if there is one. The event is only made then, because masking takes time. */
export function notify<Name extends keyof Hooks>({ context }: Caller, name: Name, event: () => EventOf<Name>): void {
  const { hooks } = context.options;
  const hook = hooks?.[name] as ((event: EventOf<Name>) => unknown) | undefined;
  if (hook) (async () => hook.call(hooks, event()))().catch(() => {});
}

export function warn(intent: Caller, kind: WarningEvent['kind'], text: string): void {
  const { context, name } = intent;
  const message = `${name}: ${text}`;
  const key = kind === 'unknownOption' ? text : `${kind} ${name}`;
  if (context.options.hooks?.onWarning) notify(intent, 'onWarning', () => ({ kind, operation: name, message }));
  else if (!context.warned.has(key)) console.warn(message);
  context.warned.add(key);
}
