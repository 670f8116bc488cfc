import { type Cipher, createCipheriv, createHash } from 'node:crypto';

const BLOCK_BYTES = 4096;

/** Repeatable ids: the key stream of a cipher whose key comes from the seed. Not for real secrets. */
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

  uuid(): string {
    return `${this.hex(8)}-${this.hex(4)}-4${this.hex(3)}-${this.text(1, '89ab')}${this.hex(3)}-${this.hex(12)}`;
  }
}
