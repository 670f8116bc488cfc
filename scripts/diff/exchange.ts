import type { Pointer } from '../../templates/runtime/conventions.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { DocumentNode } from '../model/node.js';
import { flatten } from '../model/schema-walk.js';
import type { Direction, Document, Schema } from '../model/types.js';
import { type Change, inNew, inOld, type Pair, type Report, type Side } from './change.js';
import { compareDeprecation, type Deprecable, removalOf } from './deprecation.js';

/** One half of an operation or webhook that both versions have: its requests, or its replies. */
export class Exchange {
  /**
   * @param direction `request` for what callers write, which includes their replies to a webhook.
   * @param compare Hands on the schemas of one part.
   */
  constructor(
    readonly direction: Direction,
    readonly documents: Pair<Document>,
    readonly report: Report,
    readonly compare: (part: string, schemas: Pair<{ schema: Schema; pointer: Pointer }>) => void,
  ) {}

  /** What is written at a place, for the facts that the model leaves out. */
  node(side: Side, pointer: Pointer): DocumentNode {
    const document = this.documents[side];
    return new DocumentNode(document, valueAt(document, pointer), pointer).resolved();
  }

  /** The schema of a parameter or header, which may stand under `content`. */
  schemaOf(node: DocumentNode): { schema: Schema; pointer: Pointer } {
    const owner = node.get('content').entries()[0]?.[1] ?? node;
    return { schema: owner.schema(), pointer: `${owner.pointer}/schema` };
  }

  /** Whether an old schema rules out lists and objects. */
  isScalar(schema: Schema): boolean {
    const { type } = flatten(this.documents.before, schema);
    return type !== undefined && !/array|object/.test(String(type));
  }

  /** Reports a change to whether something must be there. */
  required(subject: string, rule: string, required: Pair<boolean>, at: Change['at']): void {
    if (required.before === required.after) return;
    const now = required.after ? 'required' : 'optional';
    const breaks = required.after === (this.direction === 'request');
    this.report(breaks ? 'breaking' : 'compatible', `${rule}-became-${now}`, `${subject} became ${now}.`, at);
  }

  removed(subject: string, rule: string, pointer: Pointer): void {
    const { impact, message } = removalOf(subject, rule, this.node('before', pointer).value as Deprecable);
    this.report(impact, rule, message, inOld(pointer));
  }

  deprecation(subject: string, pointers: Pair<Pointer>): void {
    const read = (side: Side) => this.node(side, pointers[side]).value as Deprecable;
    for (const { impact, rule, message } of compareDeprecation(subject, {
      before: read('before'),
      after: read('after'),
    }))
      this.report(impact, rule, message, inNew(pointers.after));
  }
}
