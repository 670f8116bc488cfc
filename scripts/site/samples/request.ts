import { sampleOf } from '../../../conformance/inputs/sample.js';
import { INPUT_PARTS } from '../../../templates/client/describe-wire.js';
import type { Input } from '../../../templates/runtime/client/contracts/types.js';
import { flatten } from '../../model/schema-walk.js';
import type { Api, Content, Operation, Parameter, Schema, SecurityScheme } from '../../model/types.js';

/** The file that a sample uploads. */
export const UPLOAD_FILE = 'upload.bin';

/** Stands for the bytes of that file. */
export const UPLOAD = Symbol('upload');

/** The call that an operation's samples make, from the spec's examples, or else made to fit its schemas. */
export interface SampleRequest {
  api: Api;
  operation: Operation;
  /** The first way to authenticate. */
  schemes: SecurityScheme[];
  /** Those that the caller must give. */
  parameters: (Parameter & { value: unknown })[];
  body?: { content: Content; value: unknown };
}

export function sampleRequest(api: Api, operation: Operation): SampleRequest {
  const [needs = {}] = operation.security;
  const [content] = operation.body?.contents ?? [];
  return {
    api,
    operation,
    schemes: api.schemes.filter(({ name, kind }) => Object.hasOwn(needs, name) && kind !== 'unsupported'),
    parameters: operation.parameters
      .filter(({ required, managed }) => required && !managed)
      .map((parameter) => ({ ...parameter, value: exampleOf(api, parameter, parameter.example) })),
    body: content && { content, value: bodyValue(api, content) },
  };
}

function bodyValue(api: Api, content: Content): unknown {
  if (content.kind === 'binary') return UPLOAD;
  const value = exampleOf(api, content, Object.values(content.examples)[0]);
  if (content.kind !== 'multipart') return value;
  const files = Object.entries(flatten(api.document, content.schema).properties ?? {}).filter(([, schema]) => {
    const { format, contentMediaType, contentEncoding } = flatten(api.document, schema);
    return format === 'binary' || (contentMediaType !== undefined && contentEncoding === undefined);
  });
  return { ...(value as object), ...Object.fromEntries(files.map(([name]) => [name, UPLOAD])) };
}

function exampleOf(api: Api, { schema }: { schema: Schema }, own: unknown): unknown {
  const flat = flatten(api.document, schema);
  const value = [own, [flat.examples].flat()[0], flat.example, flat.const, flat.default, flat.enum?.[0]].find(
    (candidate) => candidate !== undefined,
  );
  return value === undefined ? sampleOf(api.document, schema) : value;
}

/** The parameters, grouped as the client takes them. */
export function inputOf({ parameters }: SampleRequest): Input {
  const groups = Object.entries(INPUT_PARTS).flatMap(([location, part]) => {
    const values = parameters.filter((each) => each.in === location).map(({ name, value }) => [name, value]);
    return values.length > 0 ? [[part, Object.fromEntries(values)]] : [];
  });
  return Object.fromEntries(groups);
}
