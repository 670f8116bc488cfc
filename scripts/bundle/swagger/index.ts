import { createRequire } from 'node:module';
import { isJsonObject } from '../../../templates/runtime/values/json.js';
import { setOwn, toPointer, valueAt } from '../../../templates/runtime/values/pointer.js';
import { refPointer } from '../../model/schema-walk.js';
import type { Document } from '../../model/types.js';
import { errorAt, placeOf } from '../../read/places.js';
import type { Problem } from '../../read/problems.js';
import { walkDocument } from '../grammar.js';
import { localRef } from '../references.js';
import { Cloakroom } from './cloakroom.js';
import { finishForms, finishResponse, finishSchema } from './finish.js';

type Node = Record<string, unknown>;

const WARNING = 'x-s2o-warning';
const OPTIONS = { direct: true, patch: true, warnOnly: true, anchors: true, resolveInternal: true };

/** Turns a joined Swagger 2 document into OpenAPI 3.0, with a warning for each thing that cannot be carried over. */
export async function convertSwagger(swagger: Document): Promise<{ document: Document; losses: Problem[] }> {
  const targets = new Map<unknown, unknown>();
  walkDocument(swagger, ({ $ref }, kind) => {
    if (kind === 'schema' && typeof $ref === 'string') targets.set($ref, valueAt(swagger, refPointer($ref)));
  });
  const cloakroom = new Cloakroom();
  const defaults = { produces: ['application/json'], ...('host' in swagger && { schemes: ['https'] }) };
  const input = { ...defaults, ...(cloakroom.checkIn(swagger, 'root') as Node), swagger: '2.0' };
  const document = cloakroom.checkOut(await runConverter(input, swagger), swagger) as Document;

  const losses: Problem[] = [];
  const pointers = new Map<unknown, string>();
  walkDocument(document, (node, kind, keys) => {
    if (kind === 'schema') finishSchema(node);
    if (kind === 'response') finishResponse(node);
    if (kind === 'requestBody') finishForms(node, cloakroom.origins);
    if (typeof node[WARNING] === 'string') {
      const message = `Swagger 2 is not converted in full: ${node[WARNING]}`;
      losses.push({ severity: 'warning', rule: 'unsupported', message, place: placeOf(node) });
      delete node[WARNING];
    }
    pointers.set(node, toPointer(keys));
  });
  // The converter saw no schema, so the references among them still point where their targets were.
  walkDocument(document, (node, kind) => {
    const pointer = kind === 'schema' && isJsonObject(targets.get(node.$ref)) && pointers.get(targets.get(node.$ref));
    if (pointer) setOwn(node, '$ref', localRef(pointer));
  });
  return { document, losses };
}

async function runConverter(input: Node, swagger: Document): Promise<unknown> {
  const converter: { convertObj(input: Node, options: object): Promise<unknown> } = createRequire(import.meta.url)(
    'swagger2openapi',
  );
  const { warn } = console;
  // It prints a stack trace before it rejects.
  console.warn = () => {};
  try {
    return await converter.convertObj(input, { ...OPTIONS });
  } catch (error) {
    throw errorAt(placeOf(swagger, 'swagger'), `this Swagger 2 document is malformed: ${(error as Error).message}`, 1);
  } finally {
    console.warn = warn;
  }
}
