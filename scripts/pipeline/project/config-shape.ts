/** Holds a config to its JSON Schema. That uses so few keywords that Ajv, which takes long to load, is not needed. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isJsonObject } from '../../../templates/runtime/values/json.js';
import { suggestion } from '../../support/messages.js';
import { ROOT } from '../../support/project.js';

interface Shape {
  type?: string | string[];
  enum?: unknown[];
  minLength?: number;
  minItems?: number;
  items?: Shape;
  required?: string[];
  properties?: Record<string, Shape>;
  additionalProperties?: Shape | false;
}

export interface Mistake {
  /** The way to it from the top of the file. */
  keys: string[];
  message: string;
}

export const SCHEMA_FILE = join(ROOT, 'paycontracts.schema.json');

const TYPE_WORDS: Record<string, string> = {
  object: 'a map of keys and values',
  array: 'a list, such as [a, b]',
  string: 'text',
  boolean: 'true or false',
};

export function shapeMistakes(config: unknown): Mistake[] {
  return mistakesIn(config, JSON.parse(readFileSync(SCHEMA_FILE, 'utf8')), []);
}

function mistakesIn(value: unknown, shape: Shape, keys: string[]): Mistake[] {
  const fault = faultOf(value, shape);
  if (fault) return [{ keys, message: `${keys.join('.') || 'the config'} ${fault}` }];
  if (Array.isArray(value)) return value.flatMap((item, at) => mistakesIn(item, shape.items ?? {}, [...keys, `${at}`]));
  if (!isJsonObject(value)) return [];
  const { properties = {}, additionalProperties } = shape;
  return Object.entries(value).flatMap(([key, member]) => {
    const inner = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    if (inner) return mistakesIn(member, inner, [...keys, key]);
    const known = Object.keys(properties);
    const hint = suggestion(key, known) || ` Give one of ${known.join(', ')}.`;
    return [{ keys: [...keys, key], message: `${key} is not a setting here.${hint}` }];
  });
}

function faultOf(value: unknown, { type, enum: choices, required, minLength, minItems }: Shape): string | undefined {
  if (choices && !choices.includes(value)) {
    const hint =
      typeof value === 'string'
        ? suggestion(
            value,
            choices.map(String).filter((each) => each !== value),
          )
        : '';
    return `must be ${choices.length > 1 ? 'one of ' : ''}${choices.join(', ')}.${hint}`;
  }
  const types = [type ?? []].flat();
  if (types[0] && !types.includes(typeOf(value))) return `must be ${TYPE_WORDS[types[0]]}.`;
  if ((minLength || minItems) && (value as string | unknown[]).length === 0) return 'must not be empty.';
  const missing = required?.find((key) => !Object.hasOwn(value as object, key));
  return missing && `needs ${missing}. Add the line "${missing}: 1".`;
}

function typeOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return typeof value === 'object' && !isJsonObject(value) ? 'number' : typeof value;
}
