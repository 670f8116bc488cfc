import { describe, expect, it } from 'vitest';
import { edit, HEAD, TILL, workspace } from '../testing/workspace.js';

const API = `${HEAD}tags: [{name: a}, {name: b}, {name: c}]\npaths:\n  /a: {get: {summary: Old, tags: [a]}}\n`;
const overlay = (...actions) => `overlay: 1.0.0\nactions:\n${actions.map((action) => `  - ${action}\n`).join('')}`;

async function applied(api, ...overlays) {
  const files = Object.fromEntries(overlays.map((text, index) => [`${index}.yaml`, text]));
  const space = workspace({ ...files, 'api.yaml': api });
  return (await space.bundle('api.yaml', { overlays: Object.keys(files) })).document;
}

describe('actions', () => {
  it('merge mappings, extend lists and replace the rest', async () => {
    const { paths } = await applied(API, overlay(`{target: "$.paths['/a'].get", update: {summary: New, tags: [b]}}`));
    expect(paths['/a'].get).toEqual({ summary: 'New', tags: ['a', 'b'] });
  });

  it('remove every match of a filter', async () => {
    const { tags } = await applied(API, overlay(`{target: "$.tags[?@.name != 'b']", remove: true}`));
    expect(tags).toEqual([{ name: 'b' }]);
  });

  it('copy, and run in the order of their files', async () => {
    const first = overlay('{target: $.paths, update: {/b: {}}}');
    const { paths } = await applied(API, first, overlay(`{target: "$.paths['/b']", copy: "$.paths['/a']"}`));
    expect(paths['/b']).toEqual({ get: { summary: 'Old', tags: ['a'] } });
  });

  it('can mend a dangling reference', async () => {
    const broken = `${HEAD}components: {schemas: {A: {$ref: '#/components/schemas/B'}}}`;
    const { components } = await applied(
      broken,
      overlay('{target: $.components.schemas, update: {B: {type: string}}}'),
    );
    expect(components.schemas.B).toEqual({ type: 'string' });
  });

  it('can add our extension where the vendor has its own of that name', async () => {
    const api = edit(API, 'summary: Old', 'x-pagination: {max: 5}');
    const { paths } = await applied(api, overlay('{target: $..get, update: {x-pagination: {style: capped}}}'));
    expect(paths['/a'].get).toEqual({
      tags: ['a'],
      'x-pagination': { style: 'capped' },
      'x-vendor-pagination': { max: 5 },
    });
  });
});

describe('a mistake is reported in the overlay', () => {
  it.each([
    ['{target: $.pahts, update: {}}', 'o.yaml:3:6: target $.pahts matches nothing in the document'],
    ['{target: "$.paths./sales", update: {}}', 'o.yaml:3:6: target is not valid JSONPath'],
    ['{target: $, updte: {}}', 'o.yaml:3:17: an action has no updte. Did you mean update?'],
    ['{target: $, update: text}', 'o.yaml:3:17: the target is a mapping, so update must be one'],
    ['{target: $, update: {x-body-limit: big}}', 'o.yaml:3:26: error: x-body-limit must be a whole number'],
    ['{target: $..get, update: {x-pagination: {cursorParam: c}}}', 'o.yaml:3:46: error: The operation has no query'],
  ])('%s', async (action, message) => {
    const space = workspace({ 'api.yaml': TILL, 'o.yaml': overlay(action) });
    const refusal = await space.refusal(space.generate({ apis: ['api.yaml'], overlays: ['o.yaml'] }));
    expect(refusal).toEqual([1, expect.stringContaining(message)]);
  });

  it('as is an extension that nothing reads', async () => {
    const space = workspace({ 'api.yaml': TILL, 'o.yaml': overlay('{target: $, update: {x-envlop: false}}') });
    await space.generate({ apis: ['api.yaml'], overlays: ['o.yaml'] });
    expect(space.lines[0]).toMatch(/^o.yaml:3:26: warning: x-envlop .* Did you mean x-envelope\?/);
  });
});

it('a changed overlay changes the output, and the document stays as it was', async () => {
  const limit = (bytes) => overlay(`{target: $, update: {x-body-limit: ${bytes}}}`);
  const space = workspace({ 'api.yaml': TILL });
  for (const bytes of [100, 200]) {
    space.write('o.yaml', limit(bytes));
    await space.generate({ apis: ['api.yaml'], overlays: ['o.yaml'] });
    expect(JSON.parse(space.read('out/api/openapi.json'))['x-body-limit']).toBe(bytes);
  }
  expect(space.read('api.yaml')).toBe(TILL);
});

it('warns when a run leaves out the overlay that made the last output', async () => {
  const space = workspace({ 'api.yaml': TILL, 'o.yaml': overlay('{target: $, update: {x-body-limit: 100}}') });
  await space.generate({ apis: ['api.yaml'], overlays: ['o.yaml'] });
  await space.generate({ apis: ['api.yaml'] });
  expect(space.lines).toContain('warning: out/api was made with --overlay o.yaml, and is now made without it');
});
