/** Samples for PHP 8, with its curl extension. */
import type { Piece, PlainRequest } from './plain-request.js';
import { UPLOAD, UPLOAD_FILE } from './request.js';

const NEW_KEY = {
  hex: 'bin2hex(random_bytes(16))',
  uuid: "vsprintf('%s%s-%s-4%.3s-8%.3s-%s%s%s', str_split(bin2hex(random_bytes(16)), 4))",
};

/** Nothing for a multipart body that repeats a name, which that extension cannot write. */
export function phpSample(request: PlainRequest): string | undefined {
  const { method, url, headers, basic, key, body, parts } = request;
  if (parts && new Set(parts.map(([name]) => name)).size < parts.length) return undefined;
  const content = parts
    ? partsArray(parts)
    : body === UPLOAD
      ? `file_get_contents(${text(UPLOAD_FILE)})`
      : body !== undefined && text(body);
  // To curl, `Name:` with nothing after it means no such header.
  const lines = headers.map(([name, value]) => joined(value.join('') === '' ? [`${name};`] : [`${name}: `, ...value]));
  const options = [
    method === 'HEAD' ? 'CURLOPT_NOBODY => true' : `CURLOPT_CUSTOMREQUEST => ${text(method)}`,
    basic && `CURLOPT_USERPWD => ${joined([{ variable: basic[0] }, ':', { variable: basic[1] }])}`,
    lines.length > 0 && `CURLOPT_HTTPHEADER => [\n${lines.map((line) => `        ${line},\n`).join('')}    ]`,
    content && 'CURLOPT_POSTFIELDS => $body',
    'CURLOPT_RETURNTRANSFER => true',
    'CURLOPT_TIMEOUT => 30',
  ];
  return [
    '<?php',
    ...(content ? [`$body = ${content};`] : []),
    ...(key ? [`$key = ${NEW_KEY[key]}; // To retry, send the same key again.`] : []),
    ...signatureLines(request),
    `$call = curl_init(${joined(url)});`,
    'curl_setopt_array($call, [',
    ...options.flatMap((option) => (option ? `    ${option},` : [])),
    ']);',
    '$reply = curl_exec($call);',
    'if ($reply === false) {',
    '    throw new Exception(curl_error($call));',
    '}',
    "echo curl_getinfo($call, CURLINFO_RESPONSE_CODE), ' ', $reply, PHP_EOL;",
  ].join('\n');
}

function partsArray(parts: NonNullable<PlainRequest['parts']>): string {
  const members = parts.map(
    ([name, value]) =>
      `    ${text(name)} => ${value === UPLOAD ? `new CURLFile(${text(UPLOAD_FILE)})` : text(value)},\n`,
  );
  return `[\n${members.join('')}]`;
}

function signatureLines({ signature, body }: PlainRequest): string[] {
  if (!signature) return [];
  const { hash, secret, timestamp } = signature;
  const signed = [timestamp && '"$time."', body !== undefined && '$body'].filter(Boolean).join(' . ') || "''";
  return [
    ...(timestamp ? [`$time = time()${timestamp === 'milliseconds' ? ' * 1000' : ''};`] : []),
    `$signature = hash_hmac(${text(hash)}, ${signed}, ${joined([{ variable: secret }])});`,
  ];
}

function joined(pieces: Piece[]): string {
  const written = pieces.map((piece) => {
    if (typeof piece === 'string') return text(piece);
    return 'local' in piece ? `$${piece.local}` : `getenv(${text(piece.variable)})`;
  });
  // Neighbouring texts read better as one.
  return written.reduce((line, next, at) =>
    typeof pieces[at] === 'string' && typeof pieces[at - 1] === 'string'
      ? line.slice(0, -1) + next.slice(1)
      : `${line} . ${next}`,
  );
}

/** Between single quotes, PHP fills nothing in. */
function text(value: string): string {
  return `'${value.replace(/[\\']/g, '\\$&')}'`;
}
