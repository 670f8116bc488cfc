import { once } from 'node:events';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { HEAD, workspace } from '../testing/workspace.js';

const withSchemas = (lines, head = HEAD) => `${head}components:\n  schemas:\n    ${lines.join('\n    ')}\n`;
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

async function schemasOf(files, options) {
  return (await workspace(files).bundle('api.yaml', options)).document.components.schemas;
}

describe('many files', () => {
  it('joins paths and schemas that refer to one another, relative to each file', async () => {
    const space = workspace({
      'api.yaml': `${HEAD}paths:\n  /a: {$ref: 'paths/a b.yaml'}\n`,
      'paths/a b.yaml': "get: {parameters: [{name: q, in: query, schema: {$ref: '../models/Node.json'}}]}",
      'models/Node.json': '{"properties": {"edge": {"$ref": "more.yaml#/Edge"}}}',
      'models/more.yaml': 'Edge: {properties: {to: {$ref: Node.json}}}\nUnused: {}',
    });
    const { paths, components } = (await space.bundle('api.yaml')).document;
    expect(paths['/a'].get.parameters[0].schema).toEqual(ref('Node'));
    expect(components.schemas).toEqual({
      Node: { properties: { edge: ref('Edge') } },
      Edge: { properties: { to: ref('Node') } },
    });
  });

  it('keeps apart two files of one name', async () => {
    const root = withSchemas(['Pair: {prefixItems: [{$ref: a/Id.yaml}, {$ref: b/Id.yaml}]}']);
    expect(await schemasOf({ 'api.yaml': root, 'a/Id.yaml': 'type: string', 'b/Id.yaml': 'type: integer' })).toEqual({
      Pair: { prefixItems: [ref('Id'), ref('Id2')] },
      Id: { type: 'string' },
      Id2: { type: 'integer' },
    });
  });

  it('leaves a $ref in an example as data, but follows a property of that name', async () => {
    const root = withSchemas(['A: {example: {$ref: gone.yaml}, properties: {example: {$ref: B.yaml}}}']);
    const { A } = await schemasOf({ 'api.yaml': root, 'B.yaml': 'type: string' });
    expect(A).toEqual({ example: { $ref: 'gone.yaml' }, properties: { example: ref('B') } });
  });
});

describe('OpenAPI 3.0 schemas', () => {
  const OLD = HEAD.replace('3.1.0', '3.0.3');
  const NULL = { type: 'null' };

  it.each([
    ['{type: string, nullable: true, enum: [a]}', { type: ['string', 'null'], enum: ['a', null] }],
    ["{$ref: '#/components/schemas/B', nullable: true}", { anyOf: [ref('B'), NULL] }],
    ["{allOf: [{$ref: '#/components/schemas/B'}], nullable: true}", { anyOf: [{ allOf: [ref('B')] }, NULL] }],
    ["{$ref: '#/components/schemas/B', maxLength: 1, title: T}", { ...ref('B'), title: 'T' }],
    ['{minimum: 0, exclusiveMinimum: true, maximum: 5, exclusiveMaximum: false}', { exclusiveMinimum: 0, maximum: 5 }],
  ])('%s', async (schema, upgraded) => {
    const { A } = await schemasOf({ 'api.yaml': withSchemas([`A: ${schema}`, 'B: {type: string}'], OLD) });
    expect(A).toEqual(upgraded);
  });

  it('follows a target that the upgrade moves', async () => {
    const lines = ['A: {nullable: true, allOf: [{type: string}]}', "B: {$ref: '#/components/schemas/A/allOf/0'}"];
    expect((await schemasOf({ 'api.yaml': withSchemas(lines, OLD) })).B).toEqual(ref('A/anyOf/0/allOf/0'));
  });
});

describe('a reference that cannot be followed', () => {
  it.each([
    [
      "{$ref: '#/components/schemas/Ordr'}",
      'api.yaml:5:9: $ref "#/components/schemas/Ordr" points at nothing. Did you mean Order?',
    ],
    ['{$ref: gone.yaml}', 'api.yaml:5:9: cannot read gone.yaml: there is no such file or folder'],
    ['{$ref: part.yaml}', 'part.yaml:2:3: $ref "#/Nothing" points at nothing.'],
    ["{$ref: '#/components/schemas/A'}", 'api.yaml:5:9: this $ref leads back to itself'],
    [
      '\n      $ref: #/components/schemas/Order',
      'api.yaml:6:7: a reference must be text; quote it, or YAML takes # for a comment',
    ],
  ])('%s', async (schema, message) => {
    const root = withSchemas([`A: ${schema}`, 'Order: {}']);
    const space = workspace({ 'api.yaml': root, 'part.yaml': "items:\n  $ref: '#/Nothing'" });
    expect(await space.refusal(space.bundle('api.yaml'))).toEqual([1, message]);
  });

  it('refuses files that multiply as they are copied in place', async () => {
    const level = (n) => [`${n}.yaml`, `[${Array(10).fill(`{$ref: ${n + 1}.yaml}`)}]`];
    const levels = Object.fromEntries([0, 1, 2, 3].map(level));
    const space = workspace({ ...levels, '4.yaml': 'x'.repeat(1e5), 'api.yaml': `${HEAD}tags: {$ref: 0.yaml}` });
    expect(await space.refusal(space.bundle('api.yaml'))).toEqual([
      2,
      expect.stringContaining('expand past the limit'),
    ]);
  });
});

describe('a remote reference', () => {
  const asked = [];
  const served = { '/Money.yaml': 'properties: {unit: {$ref: Unit.yaml}}', '/Unit.yaml': 'type: string' };
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(request.url in served ? 200 : 404).end(served[request.url]);
  });
  let origin = '';
  const referringTo = (path) => ({ 'api.yaml': withSchemas([`A: {items: {$ref: '${origin}${path}'}}`]) });

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => server.close().closeAllConnections());

  it('is not fetched without the flag, and its query is not shown', async () => {
    const space = workspace(referringTo('/Money.yaml?token=fake'));
    const message = `api.yaml:5:17: $ref to ${origin}/Money.yaml was not fetched. Pass --allow-remote, or refer to a local copy.`;
    expect(await space.refusal(space.generate({ apis: ['api.yaml'] }))).toEqual([2, message]);
    expect(asked).not.toContain('/Money.yaml?token=fake');
  });

  it("never includes an example's externalValue", async () => {
    const examples = `components:\n  examples:\n    A: {externalValue: '${origin}/example.json'}\n`;
    await workspace({ 'api.yaml': HEAD + examples }).generate({ apis: ['api.yaml'], allowRemote: true });
    expect(asked).not.toContain('/example.json');
  });

  it('is fetched with the flag, and so is what it refers to', async () => {
    const { Money, Unit } = await schemasOf(referringTo('/Money.yaml'), { allowRemote: true });
    expect([Money, Unit]).toEqual([{ properties: { unit: ref('Unit') } }, { type: 'string' }]);
  });

  it('names the status of a failed fetch', async () => {
    const space = workspace(referringTo('/Gone.yaml'));
    const [, message] = await space.refusal(space.bundle('api.yaml', { allowRemote: true }));
    expect(message).toBe(`api.yaml:5:17: cannot fetch ${origin}/Gone.yaml: the server answered 404`);
  });

  it('may not lead to a local file', async () => {
    const space = workspace({ ...referringTo('/Local.yaml'), 'own.yaml': 'type: string' });
    served['/Local.yaml'] = `$ref: '${pathToFileURL(space.path('own.yaml'))}'`;
    const [, message] = await space.refusal(space.bundle('api.yaml', { allowRemote: true }));
    expect(message).toBe(`${origin}/Local.yaml:1:1: a remote file may not refer to a local one`);
  });
});
