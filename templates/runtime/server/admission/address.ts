import ipaddr from 'ipaddr.js';
import type { Connection } from '../contracts/types.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Block = [Address, number];

/** IPv4 must be four decimal parts: the octal and short forms mean different things to different programs. */
function parseAddress(text: string): Address | undefined {
  if (!text.includes(':')) return ipaddr.IPv4.isValidFourPartDecimal(text) ? ipaddr.IPv4.parse(text) : undefined;
  // A dual-stack socket shows an IPv4 peer as `::ffff:a.b.c.d`.
  return ipaddr.IPv6.isValid(text) ? ipaddr.process(text) : undefined;
}

function parseBlock(text: string): Block | undefined {
  const [, host = '', length] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text.trim()) ?? [];
  const address = parseAddress(host);
  if (!address) return undefined;
  const bits = address.kind() === 'ipv4' ? 32 : 128;
  return Number(length ?? bits) <= bits ? [address, Number(length ?? bits)] : undefined;
}

function isInBlock(address: Address, [base, length]: Block): boolean {
  return address.kind() === base.kind() && address.match(base, length);
}

/** An empty list allows any address. An unknown address, or an entry that cannot be read, matches nothing. */
export function isAllowed(clientAddress: string | undefined, allowlist: readonly string[] | undefined): boolean {
  if (!allowlist || allowlist.length === 0) return true;
  const address = parseAddress(clientAddress ?? '');
  if (!address) return false;
  return allowlist.some((entry) => {
    const block = parseBlock(entry);
    return !!block && (block[0].kind() === 'ipv4' || block[1] === 128) && isInBlock(address, block);
  });
}

export type AddressResolver = (request: Request, connection: Connection | undefined) => string | undefined;

/** Follows `X-Forwarded-For` from the right for as long as each hop is trusted. Anyone can write what is left of that. */
export function createAddressResolver(trustedProxies: readonly string[]): AddressResolver {
  const blocks = trustedProxies.map((entry) => {
    const block = parseBlock(entry);
    if (!block) throw new TypeError(`trustedProxies holds "${entry}", which is no IP address or CIDR block`);
    return block;
  });
  const isTrusted = (address: Address): boolean => blocks.some((block) => isInBlock(address, block));

  return (request, connection) => {
    const peer = connection?.clientAddress ?? connection?.incoming?.socket?.remoteAddress;
    if (peer === undefined || blocks.length === 0) return peer?.replace(/^::ffff:(?=\d+\.)/, '');
    const hops = request.headers.get('x-forwarded-for')?.split(',') ?? [];
    let address = parseAddress(peer);
    while (address && hops.length > 0 && isTrusted(address)) address = parseAddress(withoutPort(hops.pop() as string));
    return address?.toString();
  };
}

function withoutPort(hop: string): string {
  return hop.trim().replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
}
