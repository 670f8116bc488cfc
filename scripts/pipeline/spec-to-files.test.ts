import { afterEach, expect, it, vi } from 'vitest';
import { HEAD, TILL, workspace } from '../testing/workspace.js';
import { OUTPUTS } from './emit.js';

afterEach(() => vi.restoreAllMocks());

function generateWithBrokenEmitter(text) {
  const emit = vi.fn(() => {
    throw new TypeError('The emitter broke');
  });
  vi.spyOn(OUTPUTS.client, 'load').mockResolvedValue(emit);
  const space = workspace({ 'till.yaml': text });
  return { space, emit, run: space.generate({ apis: ['till.yaml'] }) };
}

it('reports what Redocly refuses, and not the emitter that it broke', async () => {
  const operation = '{parameters: {after: {name: after, in: query}}, responses: {200: {description: Done}}}';
  const { space, emit, run } = generateWithBrokenEmitter(`${HEAD}paths: {/a: {get: ${operation}}}`);
  expect(await space.refusal(run)).toEqual([
    1,
    expect.stringMatching(/^till.yaml:\d+:\d+: error: Expected type `ParameterList`/),
  ]);
  expect(emit).toHaveBeenCalled();
});

it("reports an emitter's own fault when the document is sound", async () => {
  await expect(generateWithBrokenEmitter(TILL).run).rejects.toThrow('The emitter broke');
});
