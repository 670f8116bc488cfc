/** Samples for a POSIX shell. */
import { shellWord } from '../../support/shell.js';
import type { Piece, PlainRequest } from './plain-request.js';
import { UPLOAD, UPLOAD_FILE } from './request.js';

export function curlSample(request: PlainRequest): string {
  const { method, url, headers, basic, body, parts } = request;
  const setup = [...keyLines(request), ...signatureLines(request)];
  const options = [
    ...(basic ? [`-u ${word({ variable: basic[0] }, ':', { variable: basic[1] })}`] : []),
    // To curl, `Name:` with nothing after it means no such header.
    ...headers.map(([name, value]) => `-H ${value.join('') === '' ? word(`${name};`) : word(`${name}: `, ...value)}`),
    ...bodyOptions(request),
  ];
  const hasBody = body !== undefined || parts;
  const verb = { GET: hasBody ? '-X GET ' : '', HEAD: '--head ' }[method] ?? `-X ${shellWord(method)} `;
  const call = [`curl ${verb}${word(...url)}`, ...options].join(' \\\n  ');
  return setup.length > 0 ? `${setup.join('\n')}\n\n${call}` : call;
}

/** One argument. It is in double quotes when its text is harmless there, as that reads best. */
export function word(...pieces: Piece[]): string {
  if (pieces.every((piece) => typeof piece === 'string')) return sampleWord(pieces.join(''));
  const written = pieces.map((piece, index) => {
    if (typeof piece === 'string') return /[\\"$`!]/.test(piece) ? `"${sampleWord(piece)}"` : piece;
    const name = 'local' in piece ? piece.local : piece.variable;
    const next = pieces[index + 1];
    return typeof next === 'string' && /^[\w[:]/.test(next) ? `\${${name}}` : `$${name}`;
  });
  return `"${written.join('')}"`.replace(/^""|""$/g, '');
}

function keyLines({ key }: PlainRequest): string[] {
  if (!key) return [];
  return [
    '# To retry, keep the key and run only curl again.',
    `key=$(${key === 'uuid' ? 'uuidgen' : 'openssl rand -hex 16'})`,
  ];
}

function signatureLines({ signature, body }: PlainRequest): string[] {
  if (!signature) return [];
  const { hash, secret, timestamp } = signature;
  const hasBody = typeof body === 'string';
  return [
    ...(hasBody ? [`body=${sampleWord(body)}`] : []),
    ...(timestamp ? [`time=$(date +%s)${timestamp === 'milliseconds' ? '000' : ''}`] : []),
    `signature=$(printf %s "${timestamp ? '$time.' : ''}${hasBody ? '$body' : ''}" |`,
    `  openssl dgst -${hash} -hmac "$${secret}" |`,
    "  sed 's/.* //')",
  ];
}

function bodyOptions({ body, parts = [], signature }: PlainRequest): string[] {
  if (body === UPLOAD) return [`--data-binary @${UPLOAD_FILE}`];
  // Unlike --data, --data-raw does not read a file when the text starts with @.
  if (body !== undefined) return [`--data-raw ${word(signature ? { variable: 'body' } : body)}`];
  return parts.map(([name, value]) =>
    value === UPLOAD ? `-F ${word(`${name}=@${UPLOAD_FILE}`)}` : `--form-string ${word(`${name}=${value}`)}`,
  );
}

/** A sample keeps its line breaks, and does without the `$'...'` form, which not every `sh` knows. */
function sampleWord(text: string): string {
  return /^[ -~]*$/.test(text) ? shellWord(text) : `'${text.replaceAll("'", "'\\''")}'`;
}
