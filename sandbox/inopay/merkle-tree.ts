import { createHash } from 'node:crypto';

const LEAF = Buffer.of(0);
const NODE = Buffer.of(1);

const sha256 = (...parts: Buffer[]): Buffer => createHash('sha256').update(Buffer.concat(parts)).digest();

/** The hash tree of RFC 6962. It keeps only the roots of its full subtrees, so it needs no room for the leaves. */
export class MerkleTree {
  size = 0;
  /** Largest subtree first: one for each set bit of `size`. */
  private readonly peaks: Buffer[] = [];

  add(leaf: string): void {
    let hash = sha256(LEAF, Buffer.from(leaf));
    for (let bits = this.size++; bits & 1; bits >>= 1) hash = sha256(NODE, this.peaks.pop() as Buffer, hash);
    this.peaks.push(hash);
  }

  /** In hex. */
  root(): string {
    const root = this.size === 0 ? sha256() : this.peaks.reduceRight((right, left) => sha256(NODE, left, right));
    return root.toString('hex');
  }
}
