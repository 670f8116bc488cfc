import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../testing/fixture.js';
import { MISSING, startRealServer } from './real-servers.js';
import { runConform, saved } from './served.js';

// Each cause was read, and repeated against the server. A new one must be read before it is added here.
const UNDOCUMENTED = /^Answers 4\d\d, which the spec does not document$/;
const SERVERS = [
  {
    name: 'loopback',
    operations: 8,
    found: ['Accepts a value that breaks `type`'],
    alsoTrue: [UNDOCUMENTED, /^Answers 500 /, /^Replies break `required` at title$/],
  },
  {
    name: 'platformatic',
    operations: 22,
    found: [
      'Accepts a value that breaks `type`',
      'Answers 500 SQLITE_CONSTRAINT_FOREIGNKEY',
      'Answers 500 SQLITE_CONSTRAINT_UNIQUE',
    ],
    alsoTrue: [UNDOCUMENTED, /^Answers 500 (?:PLT|SQLITE)_/, /^Accepts a value that breaks `additionalProperties`$/],
  },
];

test.for(SERVERS)('every operation of $name is reached, and its own rows stay as they were', async (each, { skip }) => {
  if (MISSING && process.env.CI === 'true') throw new Error(MISSING);
  if (MISSING) skip(MISSING);
  const server = await startRealServer(each.name, scratchFolder());
  onTestFinished(server.close);
  const before = await server.rows();
  const report = saved('', 'report.json');
  await runConform([saved(server.document, 'api.json')], {
    url: server.url,
    allowWrites: true,
    budget: 5,
    report: [report],
  });

  const [{ coverage, findings }] = JSON.parse(readFileSync(report, 'utf8')).suites;
  expect(coverage).toEqual({ operations: each.operations, reached: each.operations, unreached: [] });
  const causes = findings.map(({ cause }) => cause);
  expect(causes).toEqual(expect.arrayContaining(each.found));
  expect(
    causes.filter((cause) => !each.found.includes(cause) && !each.alsoTrue.some((known) => known.test(cause))),
  ).toEqual([]);
  const after = await server.rows();
  for (const [index, rows] of before.entries()) expect(after[index].slice(0, rows.length)).toEqual(rows);
});
