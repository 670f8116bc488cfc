/** The site for readers that want no HTML: each reference as Markdown, and llms.txt. */
import type { Api, Endpoint } from '../model/types.js';
import { fieldsOf } from './fields.js';
import { bullets, code, codeBlock, inert, paragraphs, plain } from './markdown.js';
import { overview, webhookGuide } from './overview.js';
import { asMarkdown, FILES } from './paths.js';
import { operationNotes } from './reference.js';
import { operationSamples } from './samples/index.js';
import type { Subject } from './subject.js';

export function referenceMarkdown({ api, importPath, sandboxSetup }: Subject): string {
  const operations = api.operations.map((operation) => {
    const samples = operationSamples(api, operation, importPath).filter(({ label }) =>
      /^(curl|TypeScript)$/.test(label),
    );
    return paragraphs(
      `## ${plain(operation.name)}`,
      code(`${operation.method} ${operation.path}`),
      describe(api, operation),
      operationNotes(operation),
      ...samples.map(({ lang, source }) => codeBlock(lang.toLowerCase(), source)),
    );
  });
  const webhooks = api.webhooks.map((webhook) => paragraphs(`### ${plain(webhook.type)}`, describe(api, webhook)));
  return `${paragraphs(
    `# ${plain(api.title)}`,
    inert(api.description ?? ''),
    `Every schema is in [the spec](${FILES.spec}).`,
    overview(api, false, sandboxSetup),
    ...operations,
    ...(webhooks.length > 0 ? ['## Webhook events', webhookGuide(api, importPath), ...webhooks] : []),
  )}\n`;
}

function describe(api: Api, endpoint: Endpoint): string {
  const { summary = '', description = '', evidence } = endpoint;
  const fields = fieldsOf(api, endpoint).map(({ place, name, type, required, description: about }) => {
    const facts = [place, type, required && 'required'].filter(Boolean).join(', ');
    return `${code(name)} (${facts})${about && `: ${inert(about).replace(/\s+/g, ' ').trim()}`}`;
  });
  return paragraphs(
    plain(summary),
    inert(description).trim(),
    evidence && `Evidence: ${evidence.level}.`,
    bullets(fields),
  );
}

export interface Listed {
  group: string;
  title: string;
  url: string;
}

/** In the form of llmstxt.org. */
export function llmsText(title: string, summary: string, pages: Listed[]): string {
  const groups = [...new Set(pages.map(({ group }) => group))].map((group) => {
    const links = pages
      .filter((page) => page.group === group)
      .map((page) => `[${plain(page.title)}](${asMarkdown(page.url)})`);
    return paragraphs(`## ${plain(group)}`, bullets(links));
  });
  return `${paragraphs(`# ${plain(title)}`, `> ${plain(summary)}`, ...groups)}\n`;
}
