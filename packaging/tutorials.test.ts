import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../testing/chromium.js';
import { packTool, root } from './testing/project.js';
import { emptyRepository, freePort, serve, shell, write } from './testing/terminal.js';

let tarball = '';
beforeAll(() => {
  tarball = packTool();
});

/** Does what a page says, block by block. Only its ports and the tarball's path are changed. */
async function follow(name) {
  const folder = emptyRepository('tutorial');
  const page = readFileSync(join(root, 'docs', name), 'utf8')
    .replaceAll('4010', await freePort())
    .replaceAll('3000', await freePort())
    .replace(/path\/to\/\S+/, '"$TARBALL"');
  const seen = { printed: '', promised: /It prints `(.*?)`/.exec(page)?.[1] };
  const run = (line) => {
    const { status, output } = shell(folder, line, { TARBALL: tarball });
    expect(status, `${line}\n${output}`).toBe(Number(/# exits with (\d)/.exec(line)?.[1] ?? 0));
    seen.printed += output;
  };
  for (const [, lead, language, text, after] of page.matchAll(/(.*)\n\n```(\w+)\n([\s\S]*?)(?=```\n\n?(.*))/g)) {
    if (language !== 'sh') {
      const [, file, command] = /^Save this as `(.*?)`(?:, and run it with `(.*?)`)?/.exec(lead);
      write(join(folder, file), text);
      if (command) run(command);
    } else if (lead.includes('second terminal')) await serve(folder, text);
    else if (after.includes('press **Pay**')) await pay(folder, text, seen);
    else text.trim().split('\n').forEach(run);
  }
  return seen;
}

async function pay(folder, command, seen) {
  const url = await serve(folder, command, (text) => (seen.printed += text));
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  await tab.goto(url);
  await tab.getByRole('button', { name: 'Pay', exact: true }).click();
  await expect.poll(() => seen.printed, { timeout: 60_000 }).toContain(seen.promised);
}

test("the front page's first call runs as it is written", async () => {
  expect((await follow('README.md')).printed).toContain("currency: 'USD'");
});

test('the first tutorial runs as it is written', async () => {
  const { printed } = await follow('tutorial.md');
  expect(printed).toContain('order-1 is paid');
  expect(printed).toMatch(/pass 1\n. fail 0/);
});

test('the tutorial for your own spec runs as it is written', async () => {
  const { printed, promised } = await follow('tutorial-own-spec.md');
  expect(printed).toContain(promised);
  expect(printed).toContain('Callers of ledger break');
});
