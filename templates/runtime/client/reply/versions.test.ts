import { expect, onTestFinished, test, vi } from 'vitest';
import { json } from '../testing/replies.js';
import { stubClient } from '../testing/stub.js';

const answer = (flag) => json({ ok: true, data: {} }, 200, { 'baynoy-version-deprecated': flag });

test('the version of the spec is sent, and a current one causes no warning', async () => {
  const onWarning = vi.fn();
  const { client, sent } = stubClient('baynoy', answer('false'), { hooks: { onWarning } });
  expect((await client.getBalance().withResponse()).deprecated).toBe(false);
  expect(sent[0].headers['baynoy-version']).toBe('2026-05-27');
  expect(onWarning).not.toHaveBeenCalled();
});

test('a deprecated version shows in the reply and the hook', async () => {
  const onWarning = vi.fn();
  const { client } = stubClient('baynoy', answer('true'), { version: '2025-01-01', hooks: { onWarning } });
  expect((await client.getBalance().withResponse()).deprecated).toBe(true);
  expect(onWarning).toHaveBeenCalledExactlyOnceWith({
    kind: 'deprecatedVersion',
    operation: 'getBalance',
    message: 'getBalance: the server says that API version 2025-01-01 is deprecated',
  });
});

test('without a hook, the console is told once', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { client } = stubClient('baynoy', answer('true'));
  await client.getBalance();
  await client.getBalance();
  expect(warn).toHaveBeenCalledOnce();
});
