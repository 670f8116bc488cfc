import { basePathOf } from '../../scripts/model/servers.js';
import type { Api, Operation } from '../../scripts/model/types.js';
import { InputError } from '../../scripts/support/input-error.js';
import { createRouter, type PathValues } from '../../templates/runtime/server/routing/router.js';
import type { Entry } from './read-har.js';

export interface Routed extends Entry {
  /** Below the base path. */
  path: string;
  /** Neither is set for a route that the spec lacks. */
  operation?: Operation;
  pathValues?: PathValues;
}

interface Base {
  host: string | undefined;
  path: string;
}

const hostOf = (url: string): string | undefined => (URL.canParse(url) ? new URL(url).host : undefined);

/**
 * The entries that went to the API: to `url` if that is given, or else to one of the spec's servers. When none did, it
 * takes the one host that answered most of the spec's routes, such as a local sandbox.
 */
export function routeEntries(api: Api, entries: Entry[], url: string | undefined): Routed[] {
  const router = createRouter<Operation>();
  for (const operation of api.operations) router.add(operation.method, operation.path, operation);
  const under = (bases: Base[]): Routed[] =>
    entries.flatMap((entry) => {
      const { host, pathname } = entry.url;
      const routes = bases
        .filter((base) => (base.host ?? host) === host && `${pathname}/`.startsWith(`${base.path}/`))
        .map((base): Routed => {
          const path = pathname.slice(base.path.length) || '/';
          const match = router.match(entry.method, path);
          return 'target' in match
            ? { ...entry, path, operation: match.target, pathValues: match.values }
            : { ...entry, path };
        });
      return routes.find(({ operation }) => operation) ?? routes[0] ?? [];
    });

  if (url !== undefined) {
    if (!/^https?:/i.test(url) || !hostOf(url)) throw new InputError('--url must be an http or https URL.');
    return under([{ host: hostOf(url), path: new URL(url).pathname.replace(/\/+$/, '') }]);
  }
  const servers = [...api.servers, ...api.operations.flatMap(({ server }) => server ?? [])];
  const bases = servers.map((server) => ({ host: hostOf(server.url), path: basePathOf(server) }));
  const declared = under(bases.filter(({ host }) => host));
  if (declared.some(({ operation }) => operation)) return declared;

  const anywhere = under([...bases, { path: api.basePath }].map(({ path }) => ({ host: undefined, path })));
  const counts = new Map<string, number>();
  for (const { url, operation } of anywhere) if (operation) counts.set(url.host, (counts.get(url.host) ?? 0) + 1);
  const [busiest] = [...counts].sort((a, b) => b[1] - a[1]);
  return busiest ? anywhere.filter(({ url }) => url.host === busiest[0]) : declared;
}
