import type { SandboxOptions } from './core/options.js';
import type { Provider, World } from './core/provider.js';
import { assembleSandbox, type Sandbox } from './core/sandbox.js';

export type { Control, Subscription } from './core/control.js';
export { ControlError } from './core/control-input.js';
export type { Credential, CredentialsFile } from './core/credentials.js';
export type { Fault } from './core/faults.js';
export type { SandboxOptions } from './core/options.js';
export type { Listening, Sandbox } from './core/sandbox.js';
export type { Delivery, Receiver } from './core/webhook-types.js';

const IMITATIONS = {
  baynoy: () => import('./baynoy/index.js'),
  bbpay: () => import('./bbpay/index.js'),
  'cake-merchant': () => import('./cake-merchant/index.js'),
  inopay: () => import('./inopay/index.js'),
  paylony: () => import('./paylony/index.js'),
};

export type SandboxName = keyof typeof IMITATIONS;

type Imitation<Name extends SandboxName> = ReturnType<Awaited<ReturnType<(typeof IMITATIONS)[Name]>>['default']>;

export const sandboxNames = Object.keys(IMITATIONS) as SandboxName[];

export function hasSandbox(api: string): api is SandboxName {
  return Object.hasOwn(IMITATIONS, api);
}

/**
 * A fresh, stateful imitation of a provider. It opens no socket until `listen` is called.
 *
 * @example
 * const sandbox = await createSandbox('inopay');
 * const inopay = createClient(sandbox.clientOptions);
 */
export async function createSandbox<Name extends SandboxName>(
  api: Name,
  options?: SandboxOptions,
): Promise<Sandbox<Imitation<Name>>> {
  if (!hasSandbox(api))
    throw new TypeError(`No sandbox is named ${JSON.stringify(api)}. There are: ${sandboxNames.join(', ')}`);
  const imitate: (world: World) => Provider = (await IMITATIONS[api]()).default;
  return assembleSandbox(api, imitate as (world: World) => Imitation<Name>, options);
}
