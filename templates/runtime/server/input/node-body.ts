/** Under Node, merely asking for a body's web stream costs more than all the rest of a request. These spare it. */
import type { Exchange } from '../contracts/request-state.js';

/** Where the Node adapter's requests keep Node's own. */
let incomingKey: symbol | undefined;

/** Whether Node's HTTP parser will end this body, still unread and not to be inflated, within the limit. */
export function isBoundedByNode({ request, connection }: Exchange, limit: number): boolean {
  const { headers, readableDidRead } = connection?.incoming ?? {};
  if (!headers || readableDidRead !== false || request.bodyUsed) return false;
  return Number(headers['content-length']) <= limit && !headers['transfer-encoding'] && !headers['content-encoding'];
}

/** Takes a body that Node bounds, if all of it has arrived and nobody else is listening for it. */
export function takeArrivedBody({ request, connection }: Exchange): Uint8Array | undefined {
  const incoming = connection?.incoming;
  if (!incoming?.readableLength || incoming.readableLength !== Number(incoming.headers?.['content-length'])) {
    return undefined;
  }
  if (incoming.readableFlowing !== null || incoming.readableEncoding || !wraps(request, incoming)) return undefined;
  const bytes = incoming.read?.() as Uint8Array;
  incoming.resume?.();
  // A handler gets a plain array with memory of its own, never a slice of Node's pool.
  return bytes.length === bytes.buffer.byteLength ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}

/** A request that middleware has put in place of the adapter's may have another body. */
function wraps(request: Request, incoming: object): boolean {
  incomingKey ??= Object.getOwnPropertySymbols(request).find((key) => Reflect.get(request, key) === incoming);
  return incomingKey !== undefined && Reflect.get(request, incomingKey) === incoming;
}
