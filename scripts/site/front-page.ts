import type { Api } from '../model/types.js';
import { count } from '../support/messages.js';
import { countEvidence, EVIDENCE_LEVELS } from './evidence.js';
import { CONVENTIONS } from './facts.js';
import { escapeHtml, renderInline } from './markdown.js';
import { FILES, fileUrl } from './page.js';

export function frontPageContent(apis: Api[]): string {
  const total = (part: 'operations' | 'webhooks'): number => apis.flatMap((api): unknown[] => api[part]).length;
  const legend = Object.entries(EVIDENCE_LEVELS).map(
    ([level, { meaning }]) => `<li><i class="pc-${level}"></i><b>${level}</b>: ${meaning}</li>`,
  );
  return `<main class="pc-page">
<h1>${count(apis.length, 'payment API')}, side by side</h1>
<p class="pc-lead">${count(total('operations'), 'operation')} and ${count(total('webhooks'), 'webhook')}, with samples for curl and TypeScript.
These specs are not the providers' own, and none has been tried against a live server.</p>
<div class="pc-cards">${apis.map(card).join('\n')}</div>
<ul class="pc-legend" aria-label="Evidence marks">${legend.join('')}</ul>
<h2 id="comparison">How they differ</h2>
${comparison(apis)}
</main>`;
}

function card(api: Api): string {
  const marks = countEvidence(api).filter((mark) => mark.count > 0);
  const bar = marks.map((mark) => `<i class="pc-${mark.level}" style="flex-grow: ${mark.count}"></i>`);
  return `<section class="pc-card">
<h2><a href="${fileUrl(api, FILES.index)}">${escapeHtml(api.title)}</a></h2>
<p>${renderInline(tagline(api))}</p>
<p class="pc-counts">${count(api.operations.length, 'operation')} · ${count(api.webhooks.length, 'webhook')}</p>
<div class="pc-meter" aria-hidden="true">${bar.join('')}</div>
<p class="pc-marks">${marks.map((mark) => `${mark.count}&nbsp;${mark.level}`).join(', ')}</p>
<p class="pc-links"><a href="${fileUrl(api, FILES.decisions)}">Known contradictions</a> <a href="${fileUrl(api, FILES.spec)}" download="${escapeHtml(api.name)}.json">Spec</a></p>
</section>`;
}

/** The summary, or else the first sentence of the description. */
function tagline({ document, description = '' }: Api): string {
  const { summary } = document.info as { summary?: unknown };
  return typeof summary === 'string' ? summary : (description.split(/(?<=\.)\s|\n\n/)[0] ?? '');
}

function comparison(apis: Api[]): string {
  const heads = apis.map(
    (api) => `<th scope="col"><a href="${fileUrl(api, FILES.index)}">${escapeHtml(api.title)}</a></th>`,
  );
  const rows = Object.entries(CONVENTIONS).map(([subject, describe]) => {
    const cells = apis.map((api) => `<td data-label="${escapeHtml(api.title)}">${cell(describe(api))}</td>`);
    return `<tr><th scope="row">${subject}</th>${cells.join('')}</tr>`;
  });
  return `<table class="pc-comparison" aria-labelledby="comparison">
<thead><tr><td></td>${heads.join('')}</tr></thead>
<tbody>${rows.join('\n')}</tbody>
</table>`;
}

function cell(ways: string[]): string {
  return ways.map((way) => `<p>${renderInline(way)}</p>`).join('') || '<p class="pc-none">None declared</p>';
}
