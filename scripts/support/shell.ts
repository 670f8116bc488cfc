/** One word for a POSIX shell, always in quotes. Control characters are spelled out, so that it stays on one line. */
export function shellQuote(text: string): string {
  if (!/[\p{Cc}\p{Bidi_Control}]/u.test(text)) return `'${text.replaceAll("'", `'\\''`)}'`;
  const spell = (character: string): string => Buffer.from(character).toString('hex').replace(/../g, '\\x$&');
  return `$'${text.replace(/[\p{Cc}\p{Bidi_Control}'\\]/gu, spell)}'`;
}

/** The same, with no quotes where none are needed. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : shellQuote(word);
}

export interface CurlRequest {
  method?: string;
  url: string;
  headers?: Record<string, string>;
  body?: string | undefined;
}

/** A command that sends the request as it is. */
export function curlLine({ method = 'GET', url, headers = {}, body }: CurlRequest): string {
  const words = ['curl', ...(method === 'HEAD' ? ['--head'] : ['-X', shellWord(method)])];
  // curl would take brackets and braces for a list of addresses.
  if (/[[\]{}]/.test(url)) words.push('--globoff');
  words.push(shellQuote(url));
  for (const [name, value] of Object.entries(headers))
    words.push('-H', shellQuote(value === '' ? `${name};` : `${name}: ${value}`));
  if (body !== undefined) words.push('--data-raw', shellQuote(body));
  return words.join(' ');
}
