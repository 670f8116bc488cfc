import { expect, onTestFinished, test, vi } from 'vitest';

// printf '["é",null,"\\ud800"]\x00\xff' | sha256sum
const EXPECTED = '96d9d497009cac5a58d86084a26bce9aa74428e9468e770b917e09175a468fcf';

test.each([true, false])('instances that share a store agree on a digest (on Node: %s)', async (isNode) => {
  onTestFinished(() => void vi.restoreAllMocks());
  if (!isNode) vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  const webDigest = vi.spyOn(crypto.subtle, 'digest');
  vi.resetModules();
  const { digest } = await import('./digest.js');
  expect(await digest(['é', null, '\ud800'], new Uint8Array([0, 255]))).toBe(EXPECTED);
  expect(webDigest).toHaveBeenCalledTimes(isNode ? 0 : 1);
});
