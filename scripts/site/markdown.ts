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

const CODE_OR_LINK =
  /^ *(`{3,}).*?^ *\1|(?<!`)(`+)(?!`).*?(?<!`)\2(?!`)|\\.|!?\[((?:[^\]`\\]|`[^`]*`|\\.)*)\]\(([^()\s]*)\)/gms;

/** Gives each link outside code a new address. One that is given none becomes its text. */
export function mapLinks(markdown: string, address: (href: string, label: string) => string | undefined): string {
  return markdown.replace(CODE_OR_LINK, (match, _fence, _ticks, label?: string, href?: string) => {
    if (label === undefined || href === undefined) return match;
    const target = address(href, label);
    return target === undefined ? label : `[${label}](${target})`;
  });
}

export interface Section {
  heading: string;
  id: string;
  /** Without its heading. */
  markdown: string;
}

/** Cuts a page at each heading. */
export function sectionsOf(markdown: string): Section[] {
  const lines = markdown.split('\n');
  const tokens = renderer.parse(markdown, {});
  const headings = nameHeadings(tokens);
  return headings.map(({ text, id, lines: [, end] }, at) => ({
    heading: text,
    id,
    markdown: lines
      .slice(end, headings[at + 1]?.lines[0])
      .join('\n')
      .trim(),
  }));
}

/** The words of some Markdown, without its marks. */
export function textOf(markdown: string): string {
  const tokens = renderer.parse(markdown, {});
  // Code comes last, so that an excerpt starts with prose.
  tokens.sort((a, b) => Number(a.type === 'fence') - Number(b.type === 'fence'));
  const words = tokens.map(
    ({ children, content }) => children?.map((child) => child.content || ' ').join('') ?? content,
  );
  return words.join(' ').replace(/\s+/g, ' ').trim();
}

/** @param rowIds The ids of the tables' rows, in order. */
export function renderPage(markdown: string, rowIds: string[] = []): string {
  const tokens = renderer.parse(markdown, {});
  nameHeadings(tokens);
  let columns: string[] = [];
  let column = 0;
  let row = 0;
  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + 1];
    if (token.type === 'table_open') columns = [];
    if (token.type === 'tr_open') column = 0;
    const rowId = token.type === 'tr_open' && next?.type === 'td_open' && rowIds[row++];
    if (rowId) token.attrSet('id', rowId);
    if (token.type === 'th_open') columns.push(textOf(next?.content ?? ''));
    // A phone shows each row as a card, where a cell needs its column's name.
    if (token.type === 'td_open') token.attrSet('data-label', columns[column++] ?? '');
  }
  return renderer.renderer.render(tokens, renderer.options, {});
}

/** Gives each heading the id that GitHub would. */
function nameHeadings(tokens: ReturnType<typeof renderer.parse>): { text: string; id: string; lines: number[] }[] {
  const taken = new Set<string>();
  return tokens.flatMap((token, index) => {
    if (token.type !== 'heading_open') return [];
    const text = tokens[index + 1]?.children?.map(({ content }) => content).join('') ?? '';
    const slug = text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    let id = slug;
    for (let number = 1; taken.has(id); number++) id = `${slug}-${number}`;
    taken.add(id);
    token.attrSet('id', id);
    return { text, id, lines: token.map ?? [] };
  });
}
