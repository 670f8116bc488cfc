import { decimalParts, isExactNumber, parseNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setOwn } from '../../templates/runtime/values/pointer.js';
import { inheritPlaces, placeOf } from '../read/places.js';

type Node = Record<string, unknown>;

/** Tells of a flaw in one member of an object, and of how it was read. */
export type Note = (node: object, key: string, message: string) => void;

const TYPES = new Set(['string', 'number', 'integer', 'boolean', 'object', 'array', 'null']);
const TYPE_SYNONYMS = new Map<string, [type: string, format?: string]>([
  ['int', ['integer']],
  ['long', ['integer', 'int64']],
  ['float', ['number']],
  ['double', ['number']],
  ['decimal', ['number', 'decimal']],
  ['bool', ['boolean']],
  ['file', ['string', 'binary']],
  ['date', ['string', 'date']],
  ['date-time', ['string', 'date-time']],
]);
const FLAGS = ['required', 'deprecated', 'nullable', 'readOnly', 'writeOnly', 'uniqueItems', 'explode'];
const TEXTS = ['title', 'summary', 'description', 'operationId', 'name', 'version', 'pattern', 'format'];
const BARE_RULE = /^(type|format|items|enum|default|pattern|uniqueItems)$/;
const NUMBER_KEYWORD = /^((min|max)(imum|Length|Items|Properties|Contains)|exclusiveM(in|ax)imum|multipleOf)$/;

/** Gives an unquoted number or boolean back its spelling, as in `version: 1.10`. */
function restoreText(node: object, key: string): boolean {
  const spelling = placeOf(node, key)?.spelling;
  if (spelling !== undefined) setOwn(node, key, spelling);
  return spelling !== undefined;
}

/** Mends the scalar fields of any OpenAPI object that were quoted, left unquoted or left empty by mistake. */
export function repairScalars(node: Node, note: Note): void {
  for (const key of TEXTS) {
    if (node[key] === null) delete node[key];
    else if (node[key] !== undefined && typeof node[key] !== 'string') restoreText(node, key);
  }
  for (const key of FLAGS) {
    if (node[key] !== 'true' && node[key] !== 'false') continue;
    node[key] = node[key] === 'true';
    note(node, key, 'A quoted true or false is read as a boolean');
  }
}

/** Swagger 2 wrote the rules of a parameter or header on the parameter itself. */
export function repairBareType(parameter: Node, note: Note): void {
  if (parameter.type === undefined || ['schema', 'content', '$ref'].some((key) => key in parameter)) return;
  note(parameter, 'type', 'The rules beside a bare type are read as its schema');
  const schema = inheritPlaces<Node>({}, parameter);
  for (const key of Object.keys(parameter).filter((each) => BARE_RULE.test(each) || NUMBER_KEYWORD.test(each))) {
    schema[key] = parameter[key];
    delete parameter[key];
  }
  parameter.schema = schema;
}

/** Mends the flaws of a schema whose meaning is plain. */
export function repairSchema(schema: Node, note: Note): void {
  repairType(schema, note);
  repairRequired(schema, note);
  repairTuple(schema, note);
  for (const [key, value] of Object.entries(schema)) {
    if (typeof value !== 'string' || !NUMBER_KEYWORD.test(key) || !decimalParts(value)) continue;
    schema[key] = parseNumber(value);
    note(schema, key, 'A quoted limit is read as a number');
  }
  if (schema.type !== 'string') return;
  for (const key of ['default', 'example', 'const']) if (key in schema) restoreText(schema, key);
  const choices = Array.isArray(schema.enum) ? schema.enum : [];
  for (const [index, choice] of choices.entries()) {
    if (typeof choice !== 'boolean' && !isExactNumber(choice)) continue;
    if (restoreText(choices, String(index)))
      note(schema, 'enum', "An unquoted value in a string's enum is read as text");
  }
}

function repairType(schema: Node, note: Note): void {
  // YAML reads the unquoted null of `type: [string, null]` as a value.
  if (Array.isArray(schema.type)) schema.type = [...new Set(schema.type.map((type) => type ?? 'null'))];
  if (typeof schema.type !== 'string' || TYPES.has(schema.type)) return;
  const lowerCase = schema.type.toLowerCase();
  const [type, format] = TYPE_SYNONYMS.get(lowerCase) ?? [lowerCase];
  if (!TYPES.has(type)) return;
  note(schema, 'type', `The type ${schema.type} is read as ${type}`);
  schema.type = type;
  if (format) schema.format ??= format;
}

/** Swagger 1 and JSON Schema draft 3 marked a required property on the property itself. */
function repairRequired(schema: Node, note: Note): void {
  if (typeof schema.required === 'boolean') {
    note(schema, 'required', 'A required flag on a schema that is no property is ignored');
    delete schema.required;
  }
  if (typeof schema.required === 'string') {
    note(schema, 'required', 'A lone name under required is read as a list');
    schema.required = [schema.required];
  }
  if (Array.isArray(schema.required))
    for (const index of schema.required.keys()) restoreText(schema.required, String(index));
  for (const [name, property] of Object.entries(isJsonObject(schema.properties) ? schema.properties : {})) {
    if (!isJsonObject(property) || typeof property.required !== 'boolean') continue;
    note(property, 'required', "A required flag on a property is moved to its object's list");
    const listed = Array.isArray(schema.required) ? schema.required : [];
    if (property.required && !listed.includes(name)) schema.required = [...listed, name];
    delete property.required;
  }
}

function repairTuple(schema: Node, note: Note): void {
  if (!Array.isArray(schema.items)) return;
  note(schema, 'items', 'A list under items is read as prefixItems');
  schema.prefixItems = schema.items;
  if (schema.additionalItems === undefined) delete schema.items;
  else schema.items = schema.additionalItems;
  delete schema.additionalItems;
}
