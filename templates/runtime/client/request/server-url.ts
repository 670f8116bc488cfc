import { own } from '../../values/pointer.js';
import type { ApiDescription, Intent } from '../contracts/call.js';

/** The server's URL with its variables filled in. No value can move the request to a host outside the template. */
export function fillServerUrl({ context: { api, options }, operation }: Intent): string | undefined {
  const given = options.serverVariables;
  if (!given) return undefined;
  const server = operation.serverUrl === undefined ? api.serverTemplate : operation.serverTemplate;
  for (const [name, value] of Object.entries(given)) {
    const variable = own(server?.variables, name);
    if (!variable) assertDeclared(api, name);
    if (!variable || value === undefined || value === variable.default || variable.enum?.includes(value)) continue;
    if (variable.enum) throw new TypeError(`serverVariables.${name} must be one of: ${variable.enum.join(', ')}`);
    if (!/^[\w~-][\w.~-]*$/.test(value)) {
      throw new TypeError(`serverVariables.${name} may hold letters, digits and . _ ~ - only. For more, pass baseUrl.`);
    }
  }
  return server?.template.replace(
    /\{([^{}]+)\}/g,
    (whole, name: string) => own(given, name) ?? own(server.variables, name)?.default ?? whole,
  );
}

function assertDeclared(api: ApiDescription, name: string): void {
  const owners = [api, ...Object.values(api.operations)];
  const names = new Set(owners.flatMap(({ serverTemplate }) => Object.keys(serverTemplate?.variables ?? {})));
  if (!names.has(name)) throw new TypeError(`serverVariables.${name} is not one of: ${[...names].join(', ')}`);
}
