import { type Context, own } from '../contracts/call.js';

/** The server's URL with its variables filled in. No value can move the request to a host outside the template. */
export function fillServerUrl({ api, options }: Context): string | undefined {
  const given = options.serverVariables;
  if (!given || !api.serverTemplate) return undefined;
  const { template, variables } = api.serverTemplate;
  for (const [name, value] of Object.entries(given)) {
    const variable = own(variables, name);
    if (!variable) throw new TypeError(`serverVariables.${name} is not one of: ${Object.keys(variables).join(', ')}`);
    if (value === undefined || value === variable.default || variable.enum?.includes(value)) continue;
    if (variable.enum) throw new TypeError(`serverVariables.${name} must be one of: ${variable.enum.join(', ')}`);
    if (!/^[\w~-][\w.~-]*$/.test(value)) {
      throw new TypeError(`serverVariables.${name} may hold letters, digits and . _ ~ - only. For more, pass baseUrl.`);
    }
  }
  return template.replace(
    /\{([^{}]+)\}/g,
    (whole, name: string) => own(given, name) ?? own(variables, name)?.default ?? whole,
  );
}
