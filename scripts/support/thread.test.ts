import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../testing/fixture.js';
import { Thread, ThreadCrash } from './thread.js';

const beside = (name) => JSON.stringify(new URL(name, import.meta.url).href);

function script(text) {
  const path = join(scratchFolder(), 'script.mjs');
  writeFileSync(path, text);
  return pathToFileURL(path);
}

const workerScript = () =>
  script(`import { serveJobs } from ${beside('./serve-jobs.js')};
    const done = [];
    serveJobs(async ({ name, pause = 0 }) => {
      await new Promise((resolve) => setTimeout(resolve, pause));
      if (name === 'throw') throw new Error('No such till');
      if (name === 'exit') process.exit(3);
      if (name === 'function') return () => {};
      done.push(name);
      return done;
    });`);

it('does jobs one at a time and in order, and goes on after one that fails', async () => {
  const thread = new Thread(workerScript());
  thread.warmUp({ name: 'warm' });
  const jobs = [{ name: 'slow', pause: 30 }, { name: 'throw' }, { name: 'function' }, { name: 'quick' }];
  expect(await Promise.all(jobs.map((job) => thread.run(job).catch((error) => error.message)))).toEqual([
    ['warm', 'slow'],
    'No such till',
    expect.stringContaining('could not be cloned'),
    ['warm', 'slow', 'quick'],
  ]);
});

it('fails every waiting job when the worker ends, and starts another for the next', async () => {
  const thread = new Thread(workerScript());
  const failures = await Promise.all(['exit', 'behind'].map((name) => thread.run({ name }).catch((error) => error)));
  expect(failures).toEqual(Array(2).fill(expect.any(ThreadCrash)));
  expect(failures[1].message).toBe('A worker thread stopped: exit code 3');
  expect(await thread.run({ name: 'next' })).toEqual(['next']);
});

it('says why a worker could not load', async () => {
  const thread = new Thread(script("throw new Error('No rules');"));
  await expect(thread.run({})).rejects.toThrow('A worker thread stopped: No rules');
});

it('keeps the process alive for a result, and no longer', () => {
  const main = script(`import { Thread } from ${beside('./thread.ts')};
    const thread = new Thread(new URL(${JSON.stringify(workerScript().href)}));
    console.log(JSON.stringify(await thread.run({ name: 'awaited', pause: 100 })));
    thread.warmUp({ name: 'endless', pause: 1e9 });`);
  const printed = execFileSync(process.execPath, ['--import', 'tsx', '-e', `import(${JSON.stringify(main.href)})`], {
    timeout: 60_000,
  });
  expect(JSON.parse(printed)).toEqual(['awaited']);
});
