import type { ApiDescription, Context, ContextOptions } from './contracts/call.js';
import { checkNames, OPTION_NAMES } from './support/option-names.js';

export function createContext(api: ApiDescription, options: ContextOptions = {}): Context {
  const context: Context = { api, options, tokens: new Map(), warned: new Set(), unsettledKeys: new Map() };
  checkNames({ context, name: 'createClient' }, options, OPTION_NAMES.client);
  return context;
}
