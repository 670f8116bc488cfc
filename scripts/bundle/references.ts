import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { refPointer } from '../model/schema-walk.js';
import type { DocumentFile, FileSet } from '../read/files.js';
import { errorAt, type Place } from '../read/places.js';
import { suggestion } from '../support/messages.js';

/** A value in one of a document's files. */
export interface Target {
  file: DocumentFile;
  pointer: string;
}

/** A local `$ref` for a pointer, with only what a URI fragment cannot hold escaped. */
export function localRef(pointer: string): string {
  return `#${pointer.replace(/[^\w\-.~!$&'()*+,;=:@/?\p{Cs}]/gu, encodeURIComponent)}`;
}

/** Finds what a `$ref` names: a pointer into a file, a schema's `$id` or an `$anchor`. */
export class ReferenceResolver {
  /** Schemas by `$id`, and by `<base>#<anchor>`. */
  private readonly named = new Map<string, Target>();
  /** The base URL that each `$id` sets, by file and pointer. */
  private readonly bases = new Map<DocumentFile, Map<string, string>>();
  /** The `$ref`s that a pointer is passing through just now. */
  private readonly passing = new Set<object>();

  constructor(private readonly files: FileSet) {}

  async resolve(ref: string, from: Target, place: Place | undefined): Promise<Target> {
    const address = (ref.split('#', 1)[0] as string).replaceAll('\\', '/');
    const fragment = ref.includes('#') ? refPointer(ref.slice(ref.indexOf('#'))) : '';
    const byId = this.named.get(absolute(address, this.baseOf(from)) ?? '');
    const found = byId && this.find(byId, fragment);
    if (found) return found;

    // Real documents set `$id` and still write references relative to the file.
    const url = absolute(address, from.file.url);
    if (!url) throw errorAt(place, `$ref ${JSON.stringify(ref)} is not a valid reference`, 1);
    if (url.startsWith('file:') && !from.file.url.startsWith('file:')) {
      throw errorAt(place, 'a remote file may not refer to a local one');
    }
    const file = url === from.file.url ? from.file : await this.files.load(url, place);
    const target = this.find({ file, pointer: '' }, fragment) ?? (await this.findThroughRef(file, fragment, place));
    if (target) return target;
    throw errorAt(place, `$ref ${JSON.stringify(ref)} points at nothing.${nearMiss(file, fragment)}`, 1);
  }

  private find(resource: Target, fragment: string): Target | undefined {
    if (fragment && !fragment.startsWith('/')) return this.named.get(`${this.baseOf(resource)}#${fragment}`);
    const pointer = resource.pointer + toPointer(pointerKeys(fragment));
    return valueAt(resource.file.value, pointer) === undefined ? undefined : { file: resource.file, pointer };
  }

  /** A pointer may pass through a `$ref`, as when all of `components.schemas` is kept in another file. */
  private async findThroughRef(file: DocumentFile, pointer: string, place?: Place): Promise<Target | undefined> {
    const keys = pointerKeys(pointer);
    for (let length = keys.length - 1; length >= 0; length--) {
      const above = { file, pointer: toPointer(keys.slice(0, length)) };
      const node = valueAt(file.value, above.pointer);
      if (!isJsonObject(node) || typeof node.$ref !== 'string' || this.passing.has(node)) continue;
      this.passing.add(node);
      const next = await this.resolve(node.$ref, above, place).finally(() => this.passing.delete(node));
      return this.find(next, toPointer(keys.slice(length)));
    }
    return undefined;
  }

  private baseOf({ file, pointer }: Target): string {
    const bases = this.bases.get(file) ?? this.index(file);
    for (let above = pointer; bases.size > 0; above = above.slice(0, above.lastIndexOf('/'))) {
      const base = bases.get(above);
      if (base) return base;
      if (!above) break;
    }
    return file.url;
  }

  private index(file: DocumentFile): Map<string, string> {
    const bases = new Map<string, string>();
    const scan = (node: unknown, pointer: string, outerBase: string): void => {
      if (!Array.isArray(node) && !isJsonObject(node)) return;
      const { $id, $anchor, $dynamicAnchor } = node as Record<string, unknown>;
      const id = typeof $id === 'string' && !$id.startsWith('#') ? absolute($id, outerBase) : undefined;
      if (id) {
        bases.set(pointer, id);
        this.named.set(id, { file, pointer });
      }
      for (const anchor of [$anchor, $dynamicAnchor]) {
        if (typeof anchor === 'string') this.named.set(`${id ?? outerBase}#${anchor}`, { file, pointer });
      }
      for (const [key, member] of Object.entries(node)) scan(member, pointer + toPointer([key]), id ?? outerBase);
    };
    if (/\$(id|anchor|dynamicAnchor)\b/.test(file.source.text)) scan(file.value, '', file.url);
    this.bases.set(file, bases);
    return bases;
  }
}

function absolute(address: string, base: string): string | undefined {
  if (!address) return base;
  return URL.canParse(address, base) ? new URL(address, base).href.replace(/#.*/s, '') : undefined;
}

function nearMiss(file: DocumentFile, pointer: string): string {
  const keys = pointerKeys(pointer);
  const siblings = valueAt(file.value, toPointer(keys.slice(0, -1)));
  return isJsonObject(siblings) ? suggestion(keys.at(-1) ?? '', Object.keys(siblings)) : '';
}
