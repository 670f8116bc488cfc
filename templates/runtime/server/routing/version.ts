import type { Versioning } from '../../conventions.js';
import { Refusal } from '../contracts/refusal.js';
import type { Exchange } from '../contracts/request-state.js';

/** Echoes the version that serves a request. It returns the refusal of an unknown one, which must wait for authentication. */
export function createVersionEcho(versioning: Versioning): (exchange: Exchange) => Refusal | undefined {
  const { current, deprecated = [], deprecatedHeader } = versioning;
  const header = versioning.header.toLowerCase();
  return ({ request, replyHeaders }) => {
    const wanted = request.headers.get(header) ?? current;
    const isDeprecated = deprecated.includes(wanted);
    replyHeaders[header] = isDeprecated ? wanted : current;
    if (isDeprecated && deprecatedHeader) replyHeaders[deprecatedHeader.toLowerCase()] = 'yes';
    if (isDeprecated || wanted === current) return undefined;
    return new Refusal('unsupportedVersion', `${versioning.header} must be ${[current, ...deprecated].join(' or ')}`);
  };
}
