/**
 * hey-api drops the keywords that it has no Zod for, and has no hook at a union or an intersection. So a call such as
 * `a.check(rules.not(b))` reaches it as an object whose properties are `a` and `b`, and `print.js` prints the call.
 */

/** A schema as hey-api is shown it. */
export type View = Record<string, unknown>;

/** Source text, a schema, or a list of either. */
export type Argument = string | View | Argument[];

function node(target: View | undefined, name: string, args: Argument[]): View {
  const operands: View[] = [];
  const place = (part: Argument): unknown => {
    if (typeof part === 'string') return part;
    return Array.isArray(part) ? part.map(place) : operands.push(part) - 1;
  };
  const code = { target: target && place(target), name, args: args.map(place) };
  const properties = Object.fromEntries(operands.map((operand, at) => [`operand${at}`, operand]));
  return { type: 'object', properties, 'x-code': code };
}

export function call(name: string, ...args: Argument[]): View {
  return node(undefined, name, args);
}

export function method(target: View, name: string, ...args: Argument[]): View {
  return node(target, name, args);
}

export function withChecks(target: View, checks: View[]): View {
  return checks.length > 0 ? method(target, 'check', ...checks) : target;
}

export function union(members: View[]): View {
  const present = members.filter(({ type }) => type !== 'null');
  if (members.length <= 1 || present.length === 0) return members[0] ?? call('z.never');
  if (present.length < members.length) return method(union(present), 'nullable');
  return call('z.union', members);
}
