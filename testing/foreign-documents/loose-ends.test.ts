import { describe, expect, it } from 'vitest';
import { buildModel } from '../../scripts/model/index.js';
import { edit, HEAD, positionOf, TILL, workspace } from '../../scripts/testing/workspace.js';
import { typeErrors } from '../compile.js';
import { connect, sourcesIn } from './testing/round-trip.js';

describe('a mapping that leads to no schema', () => {
  // Both branches allow the same values, so only the tag can tell them apart.
  const union = (entry, bank = "bank: '#/components/schemas/Bank'") => `${HEAD}paths: {}
components:
  schemas:
    Card: {type: object, properties: {via: {type: string}, last4: {type: string}}}
    Bank: {type: object, required: [iban], properties: {via: {type: string}}}
    Source:
      oneOf: [{$ref: '#/components/schemas/Card'}, {$ref: '#/components/schemas/Bank'}]
      discriminator:
        propertyName: via
        mapping:
          card: Card
          ${bank}
          ${entry}
`;

  it.each([
    "gone: '#/components/schemas/Wallet'",
    'gone: Wallet',
    'gone: ./wallet.yaml',
    "gone: '#/info/title'",
    'gone: http://127.0.0.1:1/wallet.yaml',
    'gone: #/components/schemas/Card',
  ])('is left out with a warning, and the other tags hold: %s', async (entry) => {
    const space = workspace({ 'pay.yaml': union(entry) });
    const { document, setAside } = await space.bundle('pay.yaml');
    expect(setAside).toMatchObject([{ severity: 'warning', message: expect.stringContaining('"gone" leads to no') }]);
    expect(document.components.schemas.Source.discriminator.mapping).toEqual({
      card: '#/components/schemas/Card',
      bank: '#/components/schemas/Bank',
    });
  });

  it('does not shut out the branch that it was meant for', async () => {
    const text = union('', 'bank: Bnak').replace('last4: {type: string}}', 'last4: {}}, required: [last4]');
    const space = workspace({ 'pay.yaml': text });
    await space.generate({ apis: ['pay.yaml'] });
    const { Source } = await import(space.path('out/pay/validators.ts'));
    expect(Source.validate({ via: 'bank', iban: 'XX00' }).issues).toBeUndefined();
    expect(Source.validate({ via: 'bank' }).issues).toBeDefined();
    expect(space.lines).toContain(
      `pay.yaml:${positionOf(text, 'bank: Bnak')}: warning: The mapping of "bank" leads to no schema, so the union is checked without its discriminator. Did you mean Bank? [mapping-resolves]`,
    );
  });

  it('is looked for in the root file when it stands in another', async () => {
    const space = workspace({
      'pay.yaml': `${HEAD}components: {schemas: {Card: {type: object}, Source: {$ref: source.yaml}}}`,
      'source.yaml': "discriminator: {propertyName: via, mapping: {card: '#/components/schemas/Card'}}",
    });
    const { document, setAside } = await space.bundle('pay.yaml');
    expect(setAside).toEqual([]);
    expect(document.components.schemas.Source.discriminator.mapping).toEqual({ card: '#/components/schemas/Card' });
  });
});

describe('a security scheme that is not declared', () => {
  const get = (name, security) =>
    `  /${name}: {get: {operationId: ${name}, ${security} responses: {'204': {description: Done}}}}\n`;
  const text = `${HEAD}servers: [{url: 'https://pay.invalid'}]
security: [{Token: []}]
components: {securitySchemes: {token: {type: http, scheme: bearer}}}
paths:
${get('inherited', '')}${get('both', 'security: [{token: [], constructor: []}],')}\
${get('either', 'security: [{ghost: []}, {token: []}],')}${get('open', 'security: [],')}`;

  it('closes just the operations that cannot do without it', async () => {
    const space = workspace({ 'pay.yaml': text });
    await space.generate({ apis: ['pay.yaml'] });
    expect(space.lines).toContain(
      `pay.yaml:${positionOf(text, 'Token: []')}: warning: The security scheme "Token" is not declared, so clients and servers refuse every call that needs it. Did you mean token? [unsupported]`,
    );
    expect(typeErrors(sourcesIn(space.path('out/pay')))).toEqual([]);

    const { call, server } = await connect(space.path('out/pay'), { auth: { token: 'fake' } });
    for (const name of ['inherited', 'both']) {
      const seen = await call(name);
      expect([seen.request, seen.error?.message]).toEqual([undefined, expect.stringContaining('missing auth.')]);
      for (const headers of [{}, { authorization: 'Bearer fake' }])
        expect((await server.request(`/${name}`, { headers })).status).toBe(401);
    }
    for (const name of ['either', 'open']) expect((await call(name)).operation).toBe(name);
    expect((await server.request('/either')).status).toBe(401);
  });

  it('is an error under the house rules', async () => {
    const space = workspace({
      'paycontracts.yaml': 'version: 1\napis: {till: {spec: till.yaml, rules: house}}',
      'till.yaml': edit(TILL, 'security: [{', 'security: [{ghost: []}, {'),
    });
    expect(await space.refusal(space.generate())).toEqual([1, expect.stringMatching(/error: .*ghost/)]);
  });
});

describe('a key that OpenAPI does not have', () => {
  const at = (item) => ({ paths: { '/a': item } });
  function warningsOf(document) {
    const warnings = [];
    buildModel('test', document, (warning) => warnings.push(warning));
    return warnings;
  }

  it.each([
    [at({ POST: {} }), '/paths/~1a/POST', 'Did you mean post?'],
    [at({ trace: {} }), '/paths/~1a/trace', 'fetch cannot send it'],
    [at({ get: { secuirty: [] } }), '/paths/~1a/get/secuirty', 'Did you mean security?'],
    [at({ put: { requestbody: {} } }), '/paths/~1a/put/requestbody', 'Did you mean requestBody?'],
    [{ Security: [] }, '/Security', 'Did you mean security?'],
    [{ webhooks: { paid: { Post: {} } } }, '/webhooks/paid/Post', 'Did you mean post?'],
  ])('is named when something is lost by it: %j', (document, pointer, words) => {
    expect(warningsOf(document)).toEqual([{ pointer, message: expect.stringContaining(words) }]);
  });

  it('is not confused with the keys that hold words', () => {
    const words = { summary: 'a', description: 'a', 'x-note': {} };
    const get = { ...words, tags: [], externalDocs: {}, deprecated: true, callbacks: {}, produces: [] };
    const root = { openapi: '3.1.0', info: {}, tags: [], externalDocs: {}, jsonSchemaDialect: 'a' };
    expect(warningsOf({ ...root, ...at({ ...words, get }) })).toEqual([]);
  });
});

it('offers a lint command that applies the same overlay', async () => {
  const space = workspace({
    'pay.yaml': `${HEAD}paths: {}`,
    'more.yaml': "{overlay: 1.0.0, info: {title: More, version: '1'}, actions: [{target: $.info, update: {no: 1}}]}",
  });
  await space.generate({ apis: ['pay.yaml'], overlays: ['more.yaml'] });
  expect(space.lines[0]).toMatch(/To list them: npx paycontracts lint pay.yaml --overlay more.yaml$/);
});
