/** Samples for Python 3, with its standard library alone. */
import type { Piece, PlainRequest } from './plain-request.js';
import { UPLOAD, UPLOAD_FILE } from './request.js';

const MODULES = ['base64', 'hmac', 'os', 'time', 'uuid'];
const LOCALS = { key: 'key', time: 'now', signature: 'signature' };

/** Nothing for a multipart body, which that library cannot write. */
export function pythonSample(request: PlainRequest): string | undefined {
  const { method, url, headers, basic, key, signature, body, parts } = request;
  if (parts) return undefined;
  const pairs = headers.map(([name, value]) => `${text(name)}: ${joined(value)}`);
  if (basic) pairs.push('"Authorization": "Basic " + base64.b64encode(login.encode()).decode()');
  const uses = { base64: basic, hmac: signature, os: true, time: signature?.timestamp, uuid: key };
  const setup = [
    body !== undefined &&
      `body = ${body === UPLOAD ? `open(${text(UPLOAD_FILE)}, "rb").read()` : `${block(body)}.encode()`}`,
    basic && `login = ${joined([{ variable: basic[0] }, ':', { variable: basic[1] }])}`,
    key && 'key = str(uuid.uuid4())  # To retry, send the same key again.',
    ...signatureLines(request),
  ];
  return [
    `import ${MODULES.filter((name) => uses[name as keyof typeof uses]).join(', ')}`,
    'from urllib.error import HTTPError',
    'from urllib.request import Request, urlopen',
    '',
    ...setup.filter(Boolean),
    'request = Request(',
    `    ${joined(url)},`,
    `    method=${text(method)},`,
    ...(pairs.length > 0 ? ['    headers={', ...pairs.map((pair) => `        ${pair},`), '    },'] : []),
    ...(body === undefined ? [] : ['    data=body,']),
    ')',
    'try:',
    '    reply = urlopen(request, timeout=30)',
    'except HTTPError as refusal:',
    '    reply = refusal',
    'print(reply.status, reply.read().decode(errors="replace"))',
  ].join('\n');
}

function signatureLines({ signature, body }: PlainRequest): string[] {
  if (!signature) return [];
  const { hash, secret, timestamp } = signature;
  const signed = [timestamp && 'f"{now}.".encode()', body !== undefined && 'body'].filter(Boolean).join(' + ') || 'b""';
  return [
    ...(timestamp ? [`now = str(int(time.time()${timestamp === 'milliseconds' ? ' * 1000' : ''}))`] : []),
    `secret = ${joined([{ variable: secret }])}.encode()`,
    `signature = hmac.new(secret, ${signed}, ${text(hash)}).hexdigest()`,
  ];
}

function joined(pieces: Piece[]): string {
  const written = pieces.map((piece) => {
    if (typeof piece === 'string') return text(piece);
    return 'local' in piece ? LOCALS[piece.local] : `os.environ[${text(piece.variable)}]`;
  });
  return written.join(' + ');
}

/** Every escape that JSON writes means the same in Python. */
function text(value: string): string {
  return JSON.stringify(value);
}

/** Text with its own lines and double quotes. */
function block(value: string): string {
  const escaped = value.replace(/[\\']|[^\P{Cc}\n]/gu, (each) => (each === "'" ? "\\'" : text(each).slice(1, -1)));
  return `'''${escaped}'''`;
}
