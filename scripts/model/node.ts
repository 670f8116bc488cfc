import type { Pointer } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { DocumentError } from '../support/input-error.js';
import { refPointer } from './schema-walk.js';
import type { Document, Schema, Warning } from './types.js';

export type Warn = (warning: Warning) => void;

/** A value of a document together with its place. Reading something that is not there gives an empty node. */
export class DocumentNode {
  constructor(
    readonly document: Document,
    readonly value: unknown,
    readonly pointer: Pointer,
  ) {}

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get(key: string | number): DocumentNode {
    const step = toPointer([key]);
    return new DocumentNode(this.document, valueAt(this.value, step), this.pointer + step);
  }

  /** What this node stands for once its `$ref`s are followed. */
  resolved(): DocumentNode {
    const seen = new Set<string>();
    let node: DocumentNode = this;
    for (let ref = node.text('$ref'); ref !== undefined; ref = node.text('$ref')) {
      const pointer = refPointer(ref);
      const target = ref.startsWith('#/') ? valueAt(this.document, pointer) : undefined;
      if (target === undefined) node.fail(`$ref ${JSON.stringify(ref)} points at nothing`);
      if (seen.has(pointer)) this.fail(`$ref ${JSON.stringify(ref)} leads back to itself`);
      seen.add(pointer);
      node = new DocumentNode(this.document, target, pointer);
    }
    return node;
  }

  entries(): [string, DocumentNode][] {
    return isJsonObject(this.value) ? Object.keys(this.value).map((key) => [key, this.get(key)]) : [];
  }

  items(): DocumentNode[] {
    return Array.isArray(this.value) ? this.value.map((_, index) => this.get(index)) : [];
  }

  text(key: string): string | undefined {
    const { value } = this.get(key);
    return ['string', 'number', 'bigint'].includes(typeof value) ? String(value) : undefined;
  }

  texts(): string[] {
    return this.items().map((item) => String(item.value));
  }

  flag(key: string): boolean | undefined {
    const { value } = this.get(key);
    return typeof value === 'boolean' ? value : undefined;
  }

  schema(): Schema {
    const { value } = this.get('schema');
    return typeof value === 'boolean' || isJsonObject(value) ? value : true;
  }

  /** One of our extensions. Its JSON Schema is checked before the model is built. */
  extension<Shape>(name: `x-${string}`): Shape | undefined {
    return (this.get(name).value ?? undefined) as Shape | undefined;
  }

  fail(message: string): never {
    throw new DocumentError(message, this.pointer);
  }
}
