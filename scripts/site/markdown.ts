/** Writing and rendering Markdown so that text from a spec stays text. */
import MarkdownIt from 'markdown-it';

const renderer = new MarkdownIt({ html: false }).disable('image');

export const escapeHtml: (text: string) => string = renderer.utils.escapeHtml;

/** Text in which nothing counts as markup. */
export function plain(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>{}&#|~!]/g, '\\$&');
}

function fenceFor(text: string, shortest: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return `${fence}${padding}${text.replace(/\s/g, ' ')}${padding}${fence}`;
}

export function codeBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

type Optional = string | false | undefined;

export function paragraphs(...parts: Optional[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function bullets(items: Optional[]): string {
  return items.flatMap((item) => (item ? `- ${item}` : [])).join('\n');
}

const ESCAPE_CODE_OR_ACTIVE =
  /\\.|^ *(~{3,}).*?^ *\1|(?<!`)(`+)(?!`).*?(?<!`)\2(?!`)|<https?:\/\/[^\s<>]+>|(<|\{(?=%)|!(?=\[))/gms;

/**
 * Keeps a description's formatting, but shows its HTML, images and Markdoc tags as text, where Redoc would obey them.
 * Redoc's own `sanitize` is no substitute: it drops anything like a tag, even from code.
 */
export function inert(markdown: string): string {
  return markdown.replace(ESCAPE_CODE_OR_ACTIVE, (match, _tildes, _ticks, active) => (active ? `\\${match}` : match));
}

export function renderInline(markdown: string): string {
  return renderer.renderInline(markdown);
}

/** A page of the manual. A link to another of its pages becomes text, because the site does not hold them. */
export function renderManualPage(markdown: string): string {
  const tokens = renderer.parse(markdown, {});
  let columns: string[] = [];
  let column = 0;
  for (const [index, token] of tokens.entries()) {
    const text = tokens[index + 1]?.content ?? '';
    if (token.type === 'heading_open') token.attrSet('id', headingId(text));
    if (token.type === 'table_open') columns = [];
    if (token.type === 'tr_open') column = 0;
    if (token.type === 'th_open') columns.push(text);
    // A phone shows each row as a card, where a cell needs its column's name.
    if (token.type === 'td_open') token.attrSet('data-label', columns[column++] ?? '');

    let isDead = false;
    for (const child of token.children ?? []) {
      if (child.type === 'link_open') isDead = !/^(https?:\/\/|#)/.test(String(child.attrGet('href')));
      if (child.type.startsWith('link_')) child.hidden = isDead;
    }
  }
  return renderer.renderer.render(tokens, renderer.options, {});
}

function headingId(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}
