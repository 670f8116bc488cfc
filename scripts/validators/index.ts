import { itemKey } from '../../templates/runtime/values/media-type.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';
import type { SourceFiles } from '../../templates/source-text.js';
import {
  checksFile,
  compiledFile,
  type EndpointFunctions,
  type ValidatorExport,
  validatorsFile,
} from '../../templates/validators/index.js';
import { flatten } from '../model/schema-walk.js';
import type { Api, Content, Direction, Operation, Schema, Warning, Webhook } from '../model/types.js';
import { CheckProgram } from './check-program.js';
import { HELPERS } from './helpers.js';

const PARAMETER_GROUPS = { path: 'path', query: 'query', headers: 'header', cookies: 'cookie' } as const;

/** `validators.ts`, `checks.ts` and the compiled code behind both. */
export function emitValidators(api: Api, warn: (warning: Warning) => void): SourceFiles {
  const program = new CheckProgram(api, warn);
  const validators = [
    ...schemaValidators(api, program),
    ...api.webhooks.map((hook) => payloadValidator(hook, program)),
  ];
  const operations = api.operations.map((operation) => endpointFunctions(operation, api, program));
  const webhooks = api.webhooks.map((webhook) => endpointFunctions(webhook, api, program));
  const functions = program.compile();

  const used = new Set(functions.flatMap(({ uses }) => [...uses]));
  const imports = Object.entries(HELPERS)
    .map(([file, helpers]) => ({ file, names: Object.keys(helpers).filter((name) => used.has(name)) }))
    .filter(({ names }) => names.length > 0);
  return {
    'compiled.ts': compiledFile(imports, functions),
    'checks.ts': checksFile(operations, webhooks),
    'validators.ts': validatorsFile(validators),
  };
}

function schemaValidators(api: Api, program: CheckProgram): ValidatorExport[] {
  return api.schemas.flatMap(({ key, name, requestName, schema }) => {
    const view = (label: string, direction: Direction): ValidatorExport => ({
      name: label,
      check: program.addNamed(schema, { direction, pointer: toPointer(['components', 'schemas', key]) }),
      description: typeof schema === 'object' ? schema.description : undefined,
    });
    return name === requestName ? [view(name, 'response')] : [view(name, 'response'), view(requestName, 'request')];
  });
}

/** A webhook comes from the provider, so it has the fields of a response. */
function payloadValidator({ payloadName, body, summary }: Webhook, program: CheckProgram): ValidatorExport {
  const { schema = true, pointer = '' } = body?.contents[0] ?? {};
  return {
    name: payloadName,
    check: program.add(schema, { direction: 'response', pointer: `${pointer}/schema` }, payloadName),
    description: summary,
  };
}

/** Bytes and text are passed on unparsed, so a schema that describes XML's structure says nothing of them. */
function isCheckable({ kind, schema }: Content, { document }: Api): boolean {
  return kind === 'text' ? [flatten(document, schema).type].flat().includes('string') : kind !== 'binary';
}

function endpointFunctions(endpoint: Operation | Webhook, api: Api, program: CheckProgram): EndpointFunctions {
  const isWebhook = 'payloadName' in endpoint;
  const label = isWebhook ? endpoint.payloadName : endpoint.name;
  const byMediaType = (contents: Content[], direction: Direction, part: string): [string, string][] =>
    contents.flatMap((content) => {
      const { mediaType, schema, pointer, sequence } = content;
      const entry = (key: string, checked: Schema, place: string): [string, string][] => [
        [key, program.add(checked, { direction, pointer: `${pointer}/${place}` }, `${label}_${part}`)],
      ];
      return [
        ...(isCheckable(content, api) ? entry(mediaType, schema, 'schema') : []),
        ...(sequence ? entry(itemKey(mediaType), sequence.item, 'itemSchema') : []),
      ];
    });

  return {
    key: isWebhook ? endpoint.type : endpoint.name,
    parameters: Object.entries(PARAMETER_GROUPS).flatMap(([group, location]): [string, string][] => {
      const parameters = endpoint.parameters.filter((parameter) => parameter.in === location);
      return parameters.length > 0 ? [[group, program.addParameters(parameters, `${label}_${group}`)]] : [];
    }),
    body: endpoint.body && byMediaType(endpoint.body.contents, isWebhook ? 'response' : 'request', 'body'),
    responses: endpoint.responses.map(({ status, contents }) => [
      status,
      byMediaType(contents, isWebhook ? 'request' : 'response', status),
    ]),
  };
}
