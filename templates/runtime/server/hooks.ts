import { createMasker, MASK, secretNames } from '../values/mask.js';
import { quietly } from '../values/quietly.js';
import type { ServerDefinition } from './contracts/definition.js';
import type { Exchange } from './contracts/request-state.js';
import type { RequestEvent, ServerHooks } from './contracts/types.js';

/** Tells `onRequest` of a routed request, and gives the function that tells `onResponse` of its reply. */
export type Observer = (exchange: Exchange) => (response: Response) => void;

export function createObserver({ sensitiveNames, schemes }: ServerDefinition, hooks: ServerHooks): Observer {
  const keyNames = Object.values(schemes).flatMap((scheme) => (scheme.kind === 'apiKey' ? scheme.parameter : []));
  const isSecret = secretNames([...sensitiveNames, ...keyNames]);
  const mask = createMasker(isSecret);
  const maskHeaders = (headers: Headers): Record<string, string> => {
    const record: [string, string][] = [];
    headers.forEach((value, name) => void record.push([name, value]));
    return mask(Object.fromEntries(record));
  };
  const maskUrl = ({ path, search }: Exchange): string => {
    const query = new URLSearchParams();
    new URLSearchParams(search).forEach((value, name) => {
      query.append(mask(name), name.split(/[[\].]/).some(isSecret) ? MASK : mask(value));
    });
    return mask(path.replaceAll('%20', ' ')).replaceAll(' ', '%20') + (search && `?${query}`);
  };

  return (exchange) => {
    const { operation, request, requestId } = exchange;
    const startedAt = performance.now();
    const event: RequestEvent = {
      operation,
      method: request.method,
      url: maskUrl(exchange),
      requestId,
      headers: maskHeaders(request.headers),
    };
    quietly(() => hooks.onRequest?.(event));
    return ({ status, headers }) => {
      const durationMs = performance.now() - startedAt;
      quietly(() =>
        hooks.onResponse?.({ ...event, headers: maskHeaders(headers), status, durationMs, request: event }),
      );
    };
  };
}
