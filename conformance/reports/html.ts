import { count } from '../../scripts/support/messages.js';
import {
  countOutcomes,
  FAMILIES,
  FAMILY_TITLES,
  type Failure,
  type Result,
  type Run,
  type Suite,
} from '../run/results.js';
import { coverageLines, escapeMarkup, factsOf, findingsOf, groupBy, inferenceLines, tally, titleOf } from './text.js';

const STYLE = `
:root { color-scheme: light dark; --line: #8885; --passed: #1a7f3722; --failed: #d1242f38; --muted: #767676; }
body { font: 15px/1.45 system-ui, sans-serif; margin: 2rem auto; max-width: 80rem; padding: 0 1rem; }
h2 { margin: 2.5rem 0 0.25rem; }
.matrix { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; }
th, td { border: 1px solid var(--line); padding: 0.3rem 0.6rem; text-align: left; vertical-align: top; }
tbody th { font-weight: normal; }
td.passed { background: var(--passed); }
td.failed { background: var(--failed); font-weight: 600; }
.not-applicable { color: var(--muted); }
summary { cursor: pointer; white-space: nowrap; }
td ul { font-size: 13px; font-weight: normal; list-style: none; margin: 0.4rem 0; min-width: 16rem; padding: 0; }
article { border-left: 4px solid #d1242f; margin: 1rem 0; padding: 0.1rem 1rem; }
article.differs, article.known { border-color: var(--muted); }
article summary { white-space: normal; }
article h3 { font-size: 1rem; margin: 0.3rem 0; }
dl { display: grid; gap: 0.2rem 1rem; grid-template-columns: max-content 1fr; margin: 0.3rem 0; }
dd { font: 13px/1.6 ui-monospace, monospace; margin: 0; overflow-wrap: anywhere; }
`;
const MARKS = { passed: '✓', failed: '✗', 'not-applicable': '–', differs: '≠', known: '✗' };
const HEADINGS = { failed: 'Failed', differs: 'Differs from our guess', known: 'Known' };

/** One page with no script and nothing to fetch. */
export function htmlReport({ seed, suites }: Run): string {
  const links = suites.map(
    (suite, index) => `<li><a href="#suite-${index}">${escapeMarkup(titleOf(suite))}</a>: ${tally(suite.results)}</li>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Conformance report</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Conformance report</h1>
<p>${tally(suites.flatMap(({ results }) => results))}. Seed ${seed}. Open a cell to see its checks.</p>
${suites.length > 1 ? `<ul>${links.join('\n')}</ul>` : ''}
${suites.map(section).join('\n')}
</body>
</html>
`;
}

function section(suite: Suite, index: number): string {
  const failures = suite.results.filter((result) => 'expected' in result);
  const anchorOf = (failure: Failure): string => `failure-${index}-${failures.indexOf(failure)}`;
  const families = FAMILIES.filter((family) => suite.results.some((result) => result.family === family));
  const rows = [...groupBy(suite.results, ({ operation }) => operation)].map(([operation, results]) => {
    const cells = families.map((family) =>
      cell(
        results.filter((result) => result.family === family),
        anchorOf,
      ),
    );
    return `<tr><th scope="row">${escapeMarkup(operation)}</th>${cells.join('')}</tr>`;
  });
  const place = (failure: Failure, order: number): string => {
    const facts = factsOf(failure).map(([label, text]) => `<dt>${label}</dt><dd>${escapeMarkup(text)}</dd>`);
    const title = escapeMarkup(`${failure.operation}: ${failure.check} (${FAMILY_TITLES[failure.family]})`);
    return `<details${order === 0 ? ' open' : ''}><summary>${title}</summary><dl id="${anchorOf(failure)}">${facts.join('')}</dl></details>`;
  };
  const articles = (Object.keys(HEADINGS) as Failure['outcome'][]).flatMap((outcome) =>
    findingsOf(suite, outcome).map(({ cause, places }) => {
      const title = escapeMarkup(`${HEADINGS[outcome]}: ${cause} (${count(places.length, 'place')})`);
      return `<article class="${outcome}"><h3>${title}</h3>${places.map(place).join('\n')}</article>`;
    }),
  );
  const [coverage = '', ...unreached] = coverageLines(suite);
  const inferred = inferenceLines(suite);
  return `<h2 id="suite-${index}">${escapeMarkup(titleOf(suite))}</h2>
<p>${tally(suite.results)}, in ${suite.seconds.toFixed(1)} s. ${coverage}</p>
${list([...unreached, ...(suite.warnings ?? [])])}
${articles.join('\n')}
<div class="matrix"><table>
<thead><tr><th scope="col">Operation</th>${families.map((family) => `<th scope="col">${FAMILY_TITLES[family]}</th>`).join('')}</tr></thead>
<tbody>${rows.join('\n')}</tbody>
</table></div>
${inferred.length > 0 ? `<details><summary>Inferred from the document</summary>${list(inferred)}</details>` : ''}`;
}

function list(lines: string[]): string {
  return lines.length > 0 ? `<ul>${lines.map((line) => `<li>${escapeMarkup(line)}</li>`).join('')}</ul>` : '';
}

function cell(results: Result[], anchorOf: (failure: Failure) => string): string {
  if (results.length === 0) return '<td></td>';
  const counts = countOutcomes(results);
  const outcomes = (['failed', 'differs', 'known', 'passed', 'not-applicable'] as const).filter(
    (outcome) => counts[outcome] > 0,
  );
  const summary = outcomes
    .map((outcome) => `${counts[outcome]} ${outcome === 'not-applicable' ? 'n/a' : outcome}`)
    .join(', ');
  const items = results.map((result) => {
    const check = escapeMarkup(
      result.outcome === 'not-applicable' ? `${result.check}: ${result.reason}` : result.check,
    );
    const text = 'expected' in result ? `<a href="#${anchorOf(result)}">${check}</a>` : check;
    return `<li class="${result.outcome}">${MARKS[result.outcome]} ${text}</li>`;
  });
  return `<td class="${outcomes[0]}"><details><summary>${summary}</summary><ul>${items.join('')}</ul></details></td>`;
}
