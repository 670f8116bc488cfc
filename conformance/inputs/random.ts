import { createHash } from 'node:crypto';

export interface Random {
  hex(length: number): string;
  /** Both ends included. */
  integer(min: number, max: number): number;
  uuid(): string;
}

export function createRandom(seed: number | string): Random {
  let counter = 0;
  const hex = (length: number): string =>
    createHash('sha256').update(`${seed}:${counter++}`).digest('hex').slice(0, length);
  return {
    hex,
    integer: (min, max) => min + (Number.parseInt(hex(12), 16) % (max - min + 1)),
    uuid: () => hex(30).replace(/(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-8$4-'),
  };
}
