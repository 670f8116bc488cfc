import type { Api } from '../model/types.js';
import { count } from '../support/messages.js';
import { countEvidence, EVIDENCE_LEVELS, hasEvidence } from './evidence.js';
import { CONVENTIONS } from './facts.js';
import { escapeHtml, renderInline } from './markdown.js';
import { pagesOf } from './page.js';
import { FILES, fileUrl } from './paths.js';
import type { Site, Subject } from './subject.js';

export function summaryOf({ subjects }: Site): string {
  const apis = subjects.map(({ api }) => api);
  const total = (part: 'operations' | 'webhooks'): number => apis.flatMap((api): unknown[] => api[part]).length;
  const ours = subjects.filter(({ isOurs }) => isOurs).map(({ api }) => api.title);
  const whose = ours.length === apis.length ? 'These specs' : `The specs of ${ours.join(', ')}`;
  const caveat = ` ${whose} are not the providers' own, and none has been tried against a live server.`;
  const counts = `${count(apis.length, 'API')}, ${count(total('operations'), 'operation')} and ${count(total('webhooks'), 'webhook')}`;
  return `${counts}, with code samples.${ours.length > 0 ? caveat : ''}`;
}

/** @param lead HTML from the top of the manual's index. */
export function frontPageContent(site: Site, lead: string): string {
  const { title, subjects } = site;
  const apis = subjects.map(({ api }) => api);
  const legend = Object.entries(EVIDENCE_LEVELS).map(
    ([level, { meaning }]) => `<li><i class="pc-${level}"></i><b>${level}</b>: ${meaning}</li>`,
  );
  return `<main class="pc-page">
<h1>${escapeHtml(title)}</h1>
${lead && `<div class="pc-prose pc-start">${lead}</div>\n<h2 id="apis">The APIs</h2>`}
<p class="pc-lead">${escapeHtml(summaryOf(site))}</p>
<div class="pc-cards">${subjects.map((subject) => card(site, subject)).join('\n')}</div>
${apis.some(hasEvidence) ? `<ul class="pc-legend" aria-label="Evidence marks">${legend.join('')}</ul>` : ''}
<h2 id="comparison">${apis.length > 1 ? 'How they differ' : 'Conventions'}</h2>
${comparison(apis)}
</main>`;
}

function card(site: Site, subject: Subject): string {
  const { api } = subject;
  const marks = countEvidence(api).filter((mark) => mark.count > 0);
  const bar = marks.map((mark) => `<i class="pc-${mark.level}" style="flex-grow: ${mark.count}"></i>`);
  const meter = `<div class="pc-meter" aria-hidden="true">${bar.join('')}</div>
<p class="pc-marks">${marks.map((mark) => `${mark.count}&nbsp;${mark.level}`).join(', ')}</p>`;
  const links = pagesOf(site, subject).map(([label, url]) => `<a href="${url}">${label}</a> `);
  return `<section class="pc-card">
<h2><a href="${fileUrl(api, FILES.index)}">${escapeHtml(api.title)}</a></h2>
<p>${renderInline(tagline(api))}</p>
<p class="pc-counts">${count(api.operations.length, 'operation')} · ${count(api.webhooks.length, 'webhook')}</p>
${marks.length > 0 ? meter : ''}
<p class="pc-links">${links.join('')}<a href="${fileUrl(api, FILES.spec)}" download="${escapeHtml(api.name)}.json">Spec</a></p>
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
  const rows = Object.entries(CONVENTIONS).flatMap(([subject, describe]) => {
    if (apis.every((api) => describe(api).length === 0)) return [];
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
