import { countOutcomes, type Result, type Run, type Suite } from '../run/results.js';
import { coverageLines, escapeMarkup, factsOf, inferenceLines, titleOf } from './text.js';

export function junitReport({ seed, suites }: Run): string {
  const all = suites.flatMap(({ results }) => results);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="paycontracts conform" ${totals(all)}>`,
    ...suites.flatMap((suite) => [
      `  <testsuite name="${escapeMarkup(titleOf(suite))}" ${totals(suite.results)} time="${suite.seconds.toFixed(3)}">`,
      `    <properties><property name="seed" value="${seed}"/></properties>`,
      ...suite.results.map((result) => `    ${testCase(suite, result)}`),
      `    <system-out>${[...coverageLines(suite), ...(suite.warnings ?? []), ...inferenceLines(suite)].map(escapeMarkup).join('\n')}</system-out>`,
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}

function totals(results: Result[]): string {
  const counts = countOutcomes(results);
  return `tests="${results.length}" failures="${counts.failed}" errors="0" skipped="${results.length - counts.passed - counts.failed}"`;
}

function testCase({ api }: Suite, result: Result): string {
  const start = `<testcase classname="${escapeMarkup(`${api}.${result.operation}`)}" name="${escapeMarkup(`${result.family}: ${result.check}`)}"`;
  if (result.outcome === 'passed') return `${start}/>`;
  if (result.outcome === 'not-applicable')
    return `${start}><skipped message="${escapeMarkup(result.reason)}"/></testcase>`;
  const facts = factsOf(result).map(([label, text]) => `${label}: ${escapeMarkup(text)}`);
  const message = escapeMarkup(`Expected ${result.expected}`);
  if (result.outcome !== 'failed') {
    const why = result.outcome === 'known' ? 'A known finding' : 'Differs from our guess';
    return `${start}><skipped message="${why}. ${message}">${facts.join('\n')}</skipped></testcase>`;
  }
  return `${start}><failure type="${result.family}" message="${message}">${facts.join('\n')}</failure></testcase>`;
}
