import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys, setOwn, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Document } from '../model/types.js';
import { copyValue, TOO_DEEP } from '../read/copy-budget.js';
import type { DocumentFile, FileSet } from '../read/files.js';
import { LIMITS } from '../read/limits.js';
import { errorAt, inheritPlaces, type Place, placeOf, setMemberPlace } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { isOurExtension } from '../support/extensions.js';
import { InputError } from '../support/input-error.js';
import { bindDynamicReferences, type DynamicMarks } from './dynamic-references.js';
import { includeExternalValue } from './external-examples.js';
import { isObjectKind, type Kind, kindAt, memberKind, type ObjectKind, SECTIONS, SWAGGER_SECTIONS } from './grammar.js';
import { componentName, Homes, owningSchema } from './homes.js';
import { localRef, ReferenceResolver, type Target } from './references.js';
import { isSwagger } from './version.js';

type Node = Record<string, unknown>;

/** A value's way from its file to the bundle. */
interface Route {
  from: Target;
  to: string;
  depth: number;
  /** The `$ref`s being copied in place around it. */
  inside: readonly Node[];
}

/** A reference that is rewritten once its target has a home. */
interface Link {
  holder: Node;
  key: string;
  kind: ObjectKind;
  from: Target;
}

const COMPONENT = /^\/(components\/[^/]+|definitions)\/[^/]+$/;
const ANNOTATION = /^(\$ref|description|summary|title|x-.*)$/;

interface JoinOptions {
  report: (problem: Problem) => void;
  /** Leave a link of the root file that cannot be followed, because an overlay may yet mend it. */
  keepBroken?: boolean;
}

/** Makes one document of a root file and all that it refers to. Every `$ref` becomes a local pointer. */
export function joinFiles(root: DocumentFile, files: FileSet, options: JoinOptions): Promise<Document> {
  return new Joiner(root, files, options).join();
}

class Joiner {
  private readonly resolver: ReferenceResolver;
  private readonly homes = new Homes();
  private readonly links: Link[] = [];
  private readonly copied = new Set<unknown>();
  private readonly marks: DynamicMarks = { resources: new Set(), references: new Map() };
  private readonly isSwagger: boolean;

  constructor(
    private readonly root: DocumentFile,
    private readonly files: FileSet,
    private readonly options: JoinOptions,
  ) {
    this.resolver = new ReferenceResolver(files);
    this.isSwagger = isSwagger(root.value);
  }

  async join(): Promise<Document> {
    const document = (await this.mount({ file: this.root, pointer: '' }, 'root', '')) as Document;
    // Following a link may add further ones.
    for (const link of this.links) {
      try {
        await this.follow(link, document);
      } catch (error) {
        if (!this.options.keepBroken || !(error instanceof InputError) || link.from.file !== this.root) throw error;
      }
    }
    bindDynamicReferences(document, this.marks, this.files.budget);
    return document;
  }

  private mount(from: Target, kind: Kind, to: string): Promise<unknown> {
    this.homes.add(from, to);
    return this.copy(valueAt(from.file.value, from.pointer), kind, { from, to, depth: 0, inside: [] });
  }

  private async copy(value: unknown, kind: Kind, route: Route): Promise<unknown> {
    if (!Array.isArray(value) && !isJsonObject(value)) return value;
    if (kind === 'data') return copyValue(value);
    if (route.depth > LIMITS.depth) throw errorAt(placeOf(value), TOO_DEEP);
    const node = value as Node;
    const isRef = typeof node.$ref === 'string';
    const isLink = isRef && isObjectKind(kind) && kind in (this.isSwagger ? SWAGGER_SECTIONS : SECTIONS);
    if (isRef && (isLink ? await this.definesComponent(node, route) : isCopiedInPlace(node, kind))) {
      return this.copyInPlace(node, kind, route);
    }
    const copy = await this.copyMembers(node, kind, route);
    if (isLink) this.links.push({ holder: copy, key: '$ref', kind, from: route.from });
    if (kind === 'schema') this.finishSchema(copy, route.from);
    if (kind === 'example') {
      const problem = includeExternalValue(copy, { files: this.files, root: this.root, from: route.from.file });
      if (problem) this.options.report(problem);
    }
    return copy;
  }

  private async copyMembers(node: Node, kind: Kind, { from, to, depth, inside }: Route): Promise<Node> {
    const copy = inheritPlaces((Array.isArray(node) ? [] : {}) as Node, node);
    for (const [key, member] of Object.entries(node)) {
      if (typeof member !== 'object' || member === null) {
        setOwn(copy, key, member);
        continue;
      }
      const step = toPointer([key]);
      const route = { from: { ...from, pointer: from.pointer + step }, to: to + step, depth: depth + 1, inside };
      const inner = memberKind(kind, node, key);
      setOwn(copy, key, await this.copy(member, inner === 'extension' && isOurExtension(key) ? 'plain' : inner, route));
    }
    return copy;
  }

  /** `components.schemas.Order: {$ref: Order.yaml}` gives that file its name; it is not an alias. */
  private async definesComponent(node: Node, { from, to }: Route): Promise<boolean> {
    const ref = node.$ref as string;
    if (!COMPONENT.test(to) || ref.startsWith('#')) return false;
    if (!Object.keys(node).every((key) => ANNOTATION.test(key))) return false;
    const target = await this.resolver.resolve(ref, from, placeOf(node, '$ref'));
    return target.file !== this.root && !this.homes.has(target);
  }

  private async copyInPlace(node: Node, kind: Kind, route: Route): Promise<unknown> {
    const place = placeOf(node, '$ref');
    if (route.inside.includes(node)) throw errorAt(place, 'this $ref leads back to itself', 1);
    const from = await this.resolver.resolve(node.$ref as string, route.from, place);
    const value = valueAt(from.file.value, from.pointer);
    if (this.copied.has(value)) this.files.budget.spendAll(value, route.depth, place);
    this.copied.add(value);
    if (from.file !== this.root) this.homes.add(from, route.to);
    const copy = await this.copy(value, kind, {
      ...route,
      from,
      depth: route.depth + 1,
      inside: [...route.inside, node],
    });
    if (!isJsonObject(copy)) return copy;
    for (const [key, sibling] of Object.entries(await this.copyMembers(node, kind, route))) {
      if (key === '$ref') continue;
      setOwn(copy, key, sibling);
      setMemberPlace(copy, key, placeOf(node, key));
    }
    return copy;
  }

  private finishSchema(schema: Node, from: Target): void {
    if (typeof schema.$id === 'string') this.marks.resources.add(schema);
    if (typeof schema.$dynamicRef === 'string') this.linkDynamically(schema, schema.$dynamicRef, from);
    // Every reference is about to be a pointer from the root, whose meaning an `$id` would change.
    delete schema.$id;
    delete schema.$anchor;
    const mapping = valueAt(schema, '/discriminator/mapping');
    if (!isJsonObject(mapping)) return;
    for (const [key, target] of Object.entries(mapping)) {
      if (typeof target === 'string') this.links.push({ holder: mapping, key, kind: 'schema', from });
    }
  }

  /** A `$dynamicRef` is first followed as a `$ref` is. */
  private linkDynamically(schema: Node, ref: string, from: Target): void {
    const holder = '$ref' in schema ? inheritPlaces<Node>({}, schema) : schema;
    if (holder !== schema) schema.allOf = [schema.allOf ?? [], holder].flat();
    holder.$ref = ref;
    setMemberPlace(holder, '$ref', placeOf(schema, '$dynamicRef'));
    delete schema.$dynamicRef;
    this.marks.references.set(holder, ref.slice(ref.indexOf('#') + 1));
    this.links.push({ holder, key: '$ref', kind: 'schema', from });
  }

  private async follow({ holder, key, kind, from }: Link, document: Document): Promise<void> {
    const ref = holder[key] as string;
    const place = placeOf(holder, key);
    if (key !== '$ref' && !/[#/]|\.(ya?ml|json)$/i.test(ref)) {
      // A discriminator's mapping may hold a schema's bare name.
      setOwn(holder, key, localRef(toPointer(['components', 'schemas', ref])));
      return;
    }
    const target = await this.resolver.resolve(ref, from, place).catch((error: unknown) => {
      // A mapping stays as written: it may hold for the whole document, and is otherwise dropped with a warning.
      if (key === '$ref' || !(error instanceof InputError)) throw error;
    });
    if (!target) return;
    const home = this.homes.find(target);
    if (home === undefined) {
      await this.addComponent(kind === 'schema' ? owningSchema(target) : target, kind, document, place);
    } else if (!this.homes.has(target) && kindAt(document, pointerKeys(home)) === 'extension') {
      // What was kept under an `x-` key has not been read as OpenAPI yet.
      await this.addComponent(target, kind, document, place);
    }
    setOwn(holder, key, localRef(this.homes.find(target) as string));
  }

  private async addComponent(target: Target, kind: ObjectKind, document: Document, place?: Place): Promise<void> {
    const keys = (this.isSwagger ? [SWAGGER_SECTIONS[kind]] : ['components', SECTIONS[kind]]) as string[];
    const section = keys.reduce((parent, key) => objectUnder(parent, key, place), document as Node);
    const wanted = componentName(target);
    let name = wanted;
    for (let number = 2; Object.hasOwn(section, name); number++) name = `${wanted}${number}`;
    if (name !== wanted) {
      const message = `Two ${keys.at(-1)} are named ${wanted}, so this one becomes ${name}`;
      this.options.report({ severity: 'warning', rule: 'component-name-unique', message, place });
    }
    setOwn(section, name, await this.mount(target, kind, toPointer([...keys, name])));
  }
}

/** In someone else's extension, only a `$ref` to a local YAML or JSON file is taken for a reference. */
function isCopiedInPlace(node: Node, kind: Kind): boolean {
  return kind !== 'extension' || /^[^:#]+\.(ya?ml|json)(#|$)/i.test(node.$ref as string);
}

function objectUnder(parent: Node, key: string, place?: Place): Node {
  parent[key] ??= {};
  const member = parent[key];
  if (!isJsonObject(member)) throw errorAt(placeOf(parent, key) ?? place, `${key} must be an object`, 1);
  return member;
}
