import { describe, expect, test } from 'vitest';
import { saved } from '../testing/served.js';
import { prepareReport } from './files.js';
import { htmlReport } from './html.js';
import { jsonReport } from './json.js';
import { junitReport } from './junit.js';
import { terminalReport } from './terminal.js';

const AWKWARD = '<script>"&\u0000\u001b[2J';
const subject = { operation: 'getItem', family: 'scopes', pointer: '/paths' };
const results = [
  { ...subject, check: 'lets in', outcome: 'passed' },
  { ...subject, check: 'pages', family: 'pagination', outcome: 'not-applicable', reason: 'too few items' },
  {
    ...subject,
    check: 'keeps out',
    outcome: 'failed',
    expected: '401',
    actual: AWKWARD,
    place: 'a.yaml:3:1',
    curl: 'curl x',
  },
];
const run = { seed: 7, suites: [{ api: 'shop', target: 'sandbox', seconds: 1, results }] };

describe.each([terminalReport, junitReport, htmlReport, jsonReport])('%o', (report) => {
  test('shows a failure with its operation, expectation, place and command', () => {
    for (const fact of ['getItem', 'keeps out', '401', 'a.yaml:3:1', 'curl x', 'too few items'])
      expect(report(run)).toContain(fact);
  });

  test('lets no control character through', () => {
    expect(report(run)).not.toMatch(/[^\P{Cc}\n]/u);
  });
});

test('JUnit counts a check that did not apply as skipped', () => {
  expect(junitReport(run)).toContain('tests="3" failures="1" errors="0" skipped="1"');
  expect(junitReport(run)).toContain('got: &#60;script&#62;&#34;&#38;');
});

test('the page has a cell for each operation and family, and no script or outside address', () => {
  const page = htmlReport(run);
  expect(page).toMatch(
    /<th scope="row">getItem<\/th><td class="failed">.*1 failed, 1 passed.*<td class="not-applicable">/,
  );
  expect(page).not.toMatch(/<script|src=|href="[^#]/);
});

test('a report never replaces a file that the run reads, and needs a known ending', () => {
  const credentials = saved('{}');
  expect(() => prepareReport(credentials, [credentials])).toThrow('this run reads it');
  expect(() => prepareReport('report.txt')).toThrow('must end in .xml (JUnit), .json or .html');
});
