import { Refusal } from '../../generated/cake-merchant/server.js';

export const ok = <Body>(body: Body): { status: 200; body: Body } => ({ status: 200, body });

export const badRequest = (message: string): Refusal => new Refusal('invalidRequest', message);

export const gone = (message: string): Refusal => new Refusal({ status: 410 }, message);

export function found<Item>(item: Item | undefined, name: string): Item {
  if (item === undefined) throw new Refusal('notFound', `${name} not found`);
  return item;
}
