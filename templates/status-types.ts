import type { Response } from '../scripts/model/types.js';

/** The statuses that a response stands for. A range, or `default`, stands for those that nothing narrower declares. */
export function statusType(
  { status }: Pick<Response, 'status'>,
  all: Response[],
  namespace: string,
  ofDefault: string,
): string {
  if (/^\d+$/.test(status)) return status;
  const others = all.map((other) => other.status).filter((other) => other !== status);
  const classes = status === 'default' ? [...ofDefault] : [status.charAt(0)];
  const open = classes.filter((digit) => !others.includes(`${digit}XX`));
  const taken = others.filter((other) => /^\d+$/.test(other) && open.includes(other.charAt(0)));
  const range = `${namespace}.StatusClass<${open.join(' | ') || 'never'}>`;
  return taken.length > 0 ? `Exclude<${range}, ${taken.join(' | ')}>` : range;
}
