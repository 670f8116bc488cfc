import type { DocumentNode, Warn } from './node.js';
import type { Operation, Parameter } from './types.js';

const PLACEHOLDER = /\{([^{}]+)\}/g;

/** An operation's path as it goes on the wire, with parameters that agree with it. */
export function readPath(
  key: string,
  declared: Parameter[],
  { pointer }: DocumentNode,
  warn: Warn,
): Pick<Operation, 'path' | 'parameters'> {
  const note = (message: string): void => warn({ message, pointer });
  const isDeclared = (location: string, name: string): boolean =>
    declared.some((each) => each.in === location && each.name === name);
  // A ? or # between braces is part of a parameter's name.
  const [, written = '', query = ''] = /^((?:\{[^{}]+\}|[^?#])*)(?:\?([^#]*))?/.exec(key) ?? [];
  if (!written.startsWith('/')) note('A path must start with a slash, so one is added');
  const path = written.replace(/^\/?/, '/').replace(/(?<=\/):([\w-]+)/g, (whole, name: string) => {
    if (!isDeclared('path', name)) return whole;
    note('A path parameter written as :name is read as {name}');
    return `{${name}}`;
  });

  const inTemplate = new Set(Array.from(path.matchAll(PLACEHOLDER), (match) => match[1] as string));
  const parameters = declared.filter((parameter) => {
    if (parameter.in !== 'path' || inTemplate.delete(parameter.name)) return true;
    warn({ message: 'A path parameter is left out: the path does not name it', pointer: parameter.pointer });
    return false;
  });
  for (const name of inTemplate) {
    note(`The path names {${name}}, which is not declared; it is taken as a string`);
    parameters.push(implied({ name, in: 'path', style: 'simple', schema: { type: 'string' }, pointer }));
  }
  for (const [name, value] of new Map(new URLSearchParams(query))) {
    if (!name || isDeclared('query', name)) continue;
    note('A path holds no query, so each part of this one is taken as a required query parameter');
    const schema = { type: 'string', ...(!value.includes('{') && { const: value }) };
    parameters.push(implied({ name, in: 'query', style: 'form', schema, pointer }));
  }
  return { path, parameters };
}

function implied(parameter: Pick<Parameter, 'name' | 'in' | 'style' | 'schema' | 'pointer'>): Parameter {
  const flags = { explode: false, allowReserved: false, json: false, deprecated: false, managed: false };
  return { ...parameter, ...flags, required: true };
}

/** Some documents describe one route several times. A fragment, which is never sent, keeps the later ones apart. */
export function separateSharedRoutes(operations: Operation[], warn: Warn): Operation[] {
  const firstByRoute = new Map<string, string>();
  const paths = new Set<string>();
  return operations.map((operation) => {
    const { name, method, path, pointer } = operation;
    const route = `${method} ${path.replace(PLACEHOLDER, '{}')}`;
    const first = firstByRoute.get(route);
    if (first) warn({ message: `${first} has the same method and path, so a server never reaches ${name}`, pointer });
    else firstByRoute.set(route, name);
    if (paths.has(`${method} ${path}`)) return { ...operation, path: `${path}#${name}` };
    paths.add(`${method} ${path}`);
    return operation;
  });
}
