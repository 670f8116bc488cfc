import { toPointer } from '../../../templates/runtime/values/pointer.js';
import { CopyBudget } from '../../read/copy-budget.js';
import { decode } from '../../read/decode.js';
import { parse } from '../../read/parse.js';
import { errorAt, placeAt } from '../../read/places.js';
import { InputError } from '../../support/input-error.js';
import { displayPath, suggestion, systemReason } from '../../support/messages.js';
import { listApis } from '../../support/project.js';
import { type Mistake, shapeMistakes } from './config-shape.js';
import type { FileView } from './locate.js';
import { folderName } from './names.js';
import type { RuleSet } from './types.js';

export interface ApiConfig {
  spec?: string;
  overlays?: string[];
  rules?: RuleSet;
  emit?: string[];
  allowRemote?: boolean;
}

/** paycontracts.yaml as it is written. */
export interface Config {
  version: 1;
  title?: string;
  out?: string;
  apis?: Record<string, ApiConfig | null>;
}

/** Throws an `InputError` that lists every mistake with its line. */
export function readConfig(file: string, view: FileView): Config {
  const source = decode(displayPath(file), readBytes(file, view));
  const config = parse(source, new CopyBudget()) as Config;
  const misshapen = shapeMistakes(config);
  const mistakes = misshapen.length > 0 ? misshapen : apiMistakes(config);
  if (mistakes.length === 0) return config;
  const placeOf = (keys: string[]) => (config && placeAt(config, toPointer(keys))) || { source, offset: 0 };
  throw new InputError(mistakes.map(({ keys, message }) => errorAt(placeOf(keys), message).message).join('\n'));
}

function readBytes(file: string, view: FileView): Uint8Array {
  try {
    return view.read(file);
  } catch (error) {
    throw new InputError(`cannot read ${displayPath(file)}: ${systemReason(error)}`);
  }
}

function apiMistakes({ apis = {} }: Config): Mistake[] {
  const names = Object.keys(apis);
  const faultOf = (name: string): string | undefined => {
    if (folderName(name) !== name) return `${name} cannot name a folder. Did you mean ${folderName(name)}?`;
    const twin = names.find((other) => other.toLowerCase() === name.toLowerCase());
    if (twin !== name) return `${name} and ${twin} would share a folder where case is ignored. Rename one.`;
    const bundled = listApis();
    if (apis[name]?.spec !== undefined || bundled.includes(name)) return undefined;
    return `${name} needs a spec, since it is none of ${bundled.join(', ')}.${suggestion(name, bundled)}`;
  };
  return names.flatMap((name) => {
    const message = faultOf(name);
    return message ? [{ keys: ['apis', name], message }] : [];
  });
}
