import { createServer } from 'node:http';

export class Refusal extends Error {
  status;
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export function refuse(status, message) {
  throw new Refusal(status, message);
}

export function parseJson(req, bytes) {
  if (!bytes) refuse(413, 'The body is too large.');
  if (!/^application\/json\s*(;|$)/i.test(req.headers['content-type'] ?? '')) refuse(415, 'Send application/json.');
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return refuse(400, 'The body is not valid JSON.');
  }
}

// Handlers run only once the body is in, so that concurrent requests cannot interleave.
export async function listen(handle) {
  const server = createServer({ maxHeaderSize: 1 << 22 }, (req, res) => {
    const chunks = [];
    let size = 0;
    req.on('data', (chunk) => {
      size += chunk.length;
      if (size <= 1 << 20) chunks.push(chunk);
    });
    req.on('end', () => {
      const { status, body, headers } = handle(req, size > 1 << 20 ? null : Buffer.concat(chunks));
      res.writeHead(status, { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers });
      res.end(body === undefined ? undefined : JSON.stringify(body));
    });
  });
  // Node's parser turns away methods it does not know before any handler sees them.
  const answerRaw = (socket, url) => {
    const { status, body, headers } = handle({ method: 'UNKNOWN', url, headers: {} }, null);
    const allow = headers?.allow ? `allow: ${headers.allow}\r\n` : '';
    const head = `HTTP/1.1 ${status} Refused\r\n${allow}content-type: application/json\r\nconnection: close`;
    socket.end(`${head}\r\n\r\n${JSON.stringify(body)}`);
  };
  server.on('connect', (req, socket) =>
    answerRaw(
      socket.on('error', () => socket.destroy()),
      req.url,
    ),
  );
  server.on('clientError', (error, socket) => {
    const line = /^\S+ (\/\S*) HTTP/.exec(String(error.rawPacket ?? ''));
    if (!socket.writable) socket.destroy();
    else if (line && error.code === 'HPE_INVALID_METHOD') answerRaw(socket, line[1]);
    else socket.end('HTTP/1.1 400 Bad Request\r\nconnection: close\r\n\r\n');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(resolve);
        server.closeAllConnections();
      }),
  };
}
