import { type Cipher, createCipheriv, createHash } from 'node:crypto';

const BLOCK_BYTES = 4096;

/** Repeatable ids and choices: the key stream of a cipher whose key comes from the seed. Not for real secrets. */
export class Random {
  private readonly stream: Cipher;
  private buffer: Buffer = Buffer.alloc(0);
  private used = 0;

  constructor(seed: string) {
    this.stream = createCipheriv('aes-256-ctr', createHash('sha256').update(seed).digest(), Buffer.alloc(16));
  }

  bytes(length: number): Buffer {
    if (this.used + length > this.buffer.length) {
      this.buffer = this.stream.update(Buffer.alloc(Math.max(length, BLOCK_BYTES)));
      this.used = 0;
    }
    this.used += length;
    return this.buffer.subarray(this.used - length, this.used);
  }

  hex(length: number): string {
    return this.bytes(Math.ceil(length / 2))
      .toString('hex')
      .slice(0, length);
  }

  text(length: number, alphabet = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'): string {
    return Array.from(this.bytes(length), (byte) => alphabet[byte % alphabet.length]).join('');
  }

  digits(length: number): string {
    return this.text(length, '0123456789');
  }

  /** Both ends included. */
  integer(min: number, max: number): number {
    return min + (this.bytes(6).readUIntBE(0, 6) % (max - min + 1));
  }

  /** `undefined` only when there is nothing to choose from. */
  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[this.integer(0, Math.max(0, items.length - 1))];
  }

  uuid(): string {
    return `${this.hex(8)}-${this.hex(4)}-4${this.hex(3)}-${this.text(1, '89ab')}${this.hex(3)}-${this.hex(12)}`;
  }
}
