import { pointerKeys, toPointer } from '../../templates/runtime/values/pointer.js';
import { refPointer } from '../model/schema-walk.js';
import type { Target } from './references.js';

/** Where in the bundle each part of each file has been put. */
export class Homes {
  private readonly pointers = new Map<string, string>();

  /** The first home of a value is the one that references use. */
  add({ file, pointer }: Target, home: string): void {
    const key = `${file.url}#${pointer}`;
    if (!this.pointers.has(key)) this.pointers.set(key, home);
  }

  has({ file, pointer }: Target): boolean {
    return this.pointers.has(`${file.url}#${pointer}`);
  }

  /** The bundle's pointer for a value that was put there by itself or inside another. */
  find({ file, pointer }: Target): string | undefined {
    for (let above = pointer; ; above = above.slice(0, above.lastIndexOf('/'))) {
      const home = this.pointers.get(`${file.url}#${above}`);
      if (home !== undefined) return home + pointer.slice(above.length);
      if (!above) return undefined;
    }
  }
}

/** The schema that a referenced property belongs to, which is the one that deserves a name. */
export function owningSchema(target: Target): Target {
  const keys = pointerKeys(target.pointer);
  const inside = keys.findIndex((key, index) => key === 'properties' && index < keys.length - 1);
  return inside < 0 ? target : { file: target.file, pointer: toPointer(keys.slice(0, inside)) };
}

/** A component takes the last key of its pointer, or else its file's base name. */
export function componentName({ file, pointer }: Target): string {
  const fileName = refPointer(`#${new URL(file.url).pathname.split('/').at(-1)}`).replace(/\.[^.]*$/, '');
  return (pointerKeys(pointer).at(-1) ?? fileName).replace(/[^\w.-]+/g, '_') || 'Component';
}
