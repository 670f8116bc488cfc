import { describe, expect, it } from 'vitest';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { typeErrors } from '../../testing/compile.js';
import { casePath, generateFixture } from '../../testing/fixture.js';
import { describePlace, placeAt } from '../read/places.js';
import { HEAD, positionOf, workspace } from '../testing/workspace.js';

const SWAGGER = 'swagger: 2.0\ninfo: {title: Test, version: "1"}\nhost: pay.example\n';
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const bundled = (text, files) => workspace({ 'api.yaml': text, ...files }).bundle('api.yaml');

it.each(['version-2', 'version-3-2'])('the client of %s makes its call', async (name) => {
  const { createClient } = await (await generateFixture(casePath(name))).load();
  const sent = [];
  const fetch = async (request) => {
    sent.push(`${request.method} ${request.url}`);
    return Response.json({ cents: 5 });
  };
  expect(await createClient({ fetch }).getBalance()).toEqual({ cents: 5 });
  expect(sent).toEqual(['GET http://127.0.0.1:9/v1/balance']);
});

describe('Swagger 2', () => {
  const TEXT = `${SWAGGER}consumes: [application/json, application/xml]
paths:
  /payments:
    post:
      parameters:
        - {name: after, in: query, type: integer, maximum: 9223372036854775807, enum: [1, null]}
        - {name: ids, in: query, type: array, items: {type: string}, collectionFormat: tsv}
        - {$ref: 'shared.yaml#/Payment'}
      responses:
        200: {description: Done, schema: {type: array, items: {$ref: '#/definitions/Page«Payment»'}}}
        201: {description: Same, schema: {$ref: '#/paths/~1payments/post/responses/200/schema'}}
  /files:
    post:
      parameters:
        - {name: file, in: formData, type: file}
        - {name: tags, in: formData, type: array, items: {type: string}}
        - {name: each, in: formData, type: array, items: {type: string}, collectionFormat: multi}
      responses:
        200: {description: Done, schema: {type: file}}
definitions:
  Page«Payment»: {properties: {rate: {type: number, multipleOf: 0.100000000000000000001, x-nullable: true}}}
`;
  const FILES = {
    'shared.yaml': 'Payment: {name: body, in: body, required: true, schema: {$ref: Money.yaml}}',
    'Money.yaml': 'type: integer',
  };

  it('keeps long numbers, null and references, across files', async () => {
    const { paths, components, servers } = (await bundled(TEXT, FILES)).document;
    const { parameters, requestBody, responses } = paths['/payments'].post;
    expect(servers).toEqual([{ url: 'https://pay.example' }]);
    expect(parameters[0].schema).toEqual({ type: 'integer', maximum: 9223372036854775807n, enum: [1, null] });
    expect(requestBody).toEqual({
      required: true,
      content: { 'application/json': { schema: ref('Money') }, 'application/xml': { schema: ref('Money') } },
    });
    expect(responses[200].content['application/json'].schema.items).toEqual(ref('Page_Payment_'));
    expect(responses[201].content['application/json'].schema.$ref).toBe(
      '#/paths/~1payments/post/responses/200/content/application~1json/schema',
    );
    expect(stringifyJson(components.schemas.Page_Payment_.properties.rate)).toBe(
      '{"type":["number","null"],"multipleOf":0.100000000000000000001}',
    );
    expect(stringifyJson({ paths, components })).not.toMatch(/x-paycontracts|x-s2o/);
  });

  it('keeps the form of lists and files', async () => {
    const { requestBody, responses } = (await bundled(TEXT, FILES)).document.paths['/files'].post;
    expect(Object.keys(requestBody.content)).toEqual(['multipart/form-data']);
    expect(requestBody.content['multipart/form-data'].encoding).toEqual({ tags: { style: 'form', explode: false } });
    expect(responses[200].content).toEqual({
      'application/octet-stream': { schema: { type: 'string', format: 'binary' } },
    });
  });

  it('knows the place of what moved, and of what it cannot convert', async () => {
    const { document, setAside } = await bundled(TEXT, FILES);
    const at = (pointer) => describePlace(placeAt(document, pointer)).replace(/.*api.yaml:/, '');
    expect(at('/components/schemas/Page_Payment_/properties/rate/multipleOf')).toBe(positionOf(TEXT, 'multipleOf'));
    expect(at('/paths/~1payments/post/parameters/0/schema/maximum')).toBe(positionOf(TEXT, 'maximum'));
    expect(setAside.map(({ message, place }) => `${describePlace(place)} ${message}`)).toEqual([
      expect.stringMatching(/api.yaml:10:\d+ .*collectionFormat:tsv/),
    ]);
  });

  it.each([
    'paths: {/a: {get: {parameters: [null], responses: 5}}}',
    'paths: 5',
    'definitions: [1]\nparameters: {a: 1}',
  ])('does not crash on %s', async (text) => {
    const space = workspace({ 'api.yaml': SWAGGER + text });
    const outcome = await space.generate({ apis: ['api.yaml'] }).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toMatchObject({ exitCode: 1, message: /api.yaml:\d+/ });
    else expect(outcome.written).toContain('api/index.ts');
  });
});

describe('OpenAPI 3.2', () => {
  const TEXT = `${HEAD.replace('3.1.0', '3.2.0')}paths:
  /events:
    query:
      responses:
        200: {content: {application/jsonl: {$ref: '#/components/mediaTypes/Lines'}}}
    additionalOperations: {COPY: {responses: {204: {description: Done}}}}
components:
  mediaTypes:
    Lines: {itemSchema: {$ref: Event.yaml}, examples: {one: {dataValue: [1], serializedValue: '1'}}}
`;

  it('follows references through query, mediaTypes and itemSchema, and warns of what is left', async () => {
    const { document, setAside } = await bundled(TEXT, { 'Event.yaml': 'type: integer' });
    expect(document.paths['/events'].query.responses[200].content).toEqual({
      'application/jsonl': { itemSchema: ref('Event'), examples: { one: { value: [1] } } },
    });
    expect(setAside.map(({ message }) => message)).toEqual([
      'additionalOperations of OpenAPI 3.2 is not supported: these operations are left out',
    ]);
  });
});

describe('$dynamicRef', () => {
  const TEXT = `${HEAD}components:
  schemas:
    Page: {properties: {data: {items: {$dynamicRef: '#item'}}}, $defs: {item: {$dynamicAnchor: item}}}
    Ids: {$ref: '#/components/schemas/Page', $defs: {item: {$dynamicAnchor: item, type: integer}}}
    Names: {$ref: '#/components/schemas/Page', $defs: {item: {$dynamicAnchor: item, type: string}}}
`;

  it('binds the types too', async () => {
    const use = `import type { Ids, Names } from './out/api/types.js';
export const ids: Ids = { data: [1] };
// @ts-expect-error
export const names: Names = { data: [1] };`;
    const space = workspace({ 'api.yaml': TEXT, 'use.ts': use });
    await space.generate({ apis: ['api.yaml'] });
    expect(typeErrors([space.path('use.ts')])).toEqual([]);
  });

  it('gives a generic schema a copy for each binding', async () => {
    const { document } = await bundled(TEXT);
    const { Page, Ids, PageInIds, PageInNames } = document.components.schemas;
    expect(Page.properties.data.items).toEqual(ref('Page/$defs/item'));
    expect(Ids.$ref).toBe(ref('PageInIds').$ref);
    expect(PageInIds).toEqual({ properties: { data: { items: ref('Ids/$defs/item') } } });
    expect(PageInNames).toEqual({ properties: { data: { items: ref('Names/$defs/item') } } });
  });
});

describe("an example's externalValue", () => {
  it("is read from the document's folder, as a value, as text or as bytes", async () => {
    const names = ['a.json', 'a.csv', 'a.png', 'gone.csv', '../secret.txt', '.env'];
    const examples = names.map((name, index) => `    e${index}: {externalValue: ${name}}\n`).join('');
    const space = workspace({
      'spec/api.yaml': `${HEAD}components:\n  examples:\n${examples}`,
      'spec/a.json': '{"id": 9007199254740993}',
      'spec/a.csv': '\uFEFFid\r\n1\r\n',
      'spec/a.png': Buffer.from([0x89, 0, 1]),
      'secret.txt': 'fake-secret',
    });
    const { document, flaws } = await space.bundle('spec/api.yaml');
    expect(Object.values(document.components.examples)).toEqual([
      { value: { id: 9007199254740993n } },
      { value: 'id\n1\n' },
      { externalValue: 'data:application/octet-stream;base64,iQAB' },
      { externalValue: 'gone.csv' },
      { externalValue: '../secret.txt' },
      { externalValue: '.env' },
    ]);
    expect(flaws.map(({ message }) => message)).toEqual([
      expect.stringContaining('cannot read'),
      expect.stringContaining("outside the document's folder"),
      expect.stringContaining('hidden'),
    ]);
  });
});
