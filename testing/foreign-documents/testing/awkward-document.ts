import { toPointer } from '../../../templates/runtime/values/pointer.js';

/** The global that any of these texts would set if it became code. */
export const CANARY = 'awkwardTextRan';
const RUN = `globalThis.${CANARY}=true`;

export const AWKWARD_TEXTS = [
  ...[`"+(${RUN})+"`, `'+(${RUN})+'`, `\\"+(${RUN})+"`, `\`+(${RUN})+\``, `\${${RUN}}`],
  ...[`*/${RUN};/*`, `**//${RUN}`, `\n${RUN}//`, `\r${RUN}//`, `\u2028${RUN}//`, `};${RUN};{`, `/;${RUN};/`],
  ...['// @ts-expect-error', '\n@ts-ignore', '</script>', '<!--', '\\', '\\u0022', "$&$'$`", '%', '%2F', '~0~1'],
  ...[
    '../../escaped',
    'a b',
    ' ',
    '\0',
    '\u202e',
    '\ufeff',
    '\ud800',
    'é',
    '😀',
    '日本語',
    '0',
    '-1',
    '1e3',
    'a.b',
    'a[b]',
  ],
  ...['__proto__', 'constructor', 'prototype', 'toString', 'hasOwnProperty', 'then', 'length', 'toJSON'],
  ...['default', 'class', 'new', 'delete', 'await', 'undefined', 'null', 'string', 'get', 'readonly', 'type'],
  ...['Object', 'Promise', 'Record', 'Array', 'Error', 'Request', 'Response', 'Omit', 'Uint8Array'],
  ...['T', 'C', 'S', '$', '$ref', '$id', 'x-envelope', 'properties', 'example', 'description', 'request'],
  ...['createClient', 'createServer', 'ApiError', 'ClientOptions', 'Handlers', 'Webhook', 'paths', 'components'],
];

const json = (schema, text) => ({ 'application/json': { schema, examples: { [text]: { summary: text } } } });

/** A text's names on the wire. A URL cannot hold half a character, nor a path template a brace or a slash. */
export function wireNames(text) {
  const query = text.toWellFormed();
  return { query, path: query.replace(/[{}/?#]/g, '-') };
}

/** The parts of a document in which one text is every name and description. */
function section(text, position) {
  const names = wireNames(text);
  const reference = { $ref: `#/components/schemas/${encodeURIComponent(toPointer([names.query]).slice(1))}` };
  const described = { summary: text, description: text };
  const pattern = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const word = { type: 'string', title: text, description: text, enum: [text], default: text, format: text, pattern };
  const parameter = (name, location) => ({ name, in: location, required: true, description: text, schema: word });
  const endpoint = {
    ...described,
    tags: [text],
    requestBody: { description: text, required: true, content: json(reference, text) },
    responses: {
      200: {
        description: text,
        headers: { [text]: { description: text, schema: word } },
        content: json(reference, text),
      },
      400: { description: text, content: { [text]: { schema: word } } },
    },
  };
  const parameters = [
    { ...parameter(names.path, 'path'), schema: { type: 'string' } },
    { ...parameter(names.query, 'query'), schema: { type: 'string', description: text } },
    ...['header', 'cookie'].map((location) => ({ ...parameter(text, location), required: false })),
  ];
  const properties = { [text]: word };
  return {
    path: [
      `/r${position}/{${names.path}}`,
      { ...described, post: { ...endpoint, operationId: text, parameters, security: [{ [text]: [text] }] } },
    ],
    webhook: [text, { post: endpoint }],
    schema: [
      names.query,
      { description: text, type: 'object', required: [text], additionalProperties: false, properties },
    ],
    scheme: [text, { type: 'http', scheme: 'bearer', description: text, bearerFormat: text }],
  };
}

/** A document with an operation, a webhook, a schema and a security scheme for each text. */
export function awkwardDocument(texts) {
  const sections = texts.map(section);
  const all = texts.join('');
  const each = (part) => Object.fromEntries(sections.map((parts) => parts[part]));
  const variables = Object.fromEntries(texts.map((text) => [text, { default: text, enum: [text], description: text }]));
  return {
    openapi: '3.1.0',
    info: { title: all, version: all, summary: all, description: all },
    servers: [
      { url: 'http://127.0.0.1:{port}', description: all, variables: { ...variables, port: { default: '4010' } } },
    ],
    tags: texts.map((text) => ({ name: text, description: text })),
    paths: each('path'),
    webhooks: each('webhook'),
    components: { schemas: each('schema'), securitySchemes: each('scheme') },
  };
}
