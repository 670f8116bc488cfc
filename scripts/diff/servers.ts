import { isDeepStrictEqual } from 'node:util';
import type { Api, Server } from '../model/types.js';
import { inNew, inOld, matchBy, type Pair, pick, type Report } from './change.js';

/** Redocly judges the list of servers. It is slow to load, so it is asked only when the lists differ. */
export async function compareServers(apis: Pair<Api>, report: Report): Promise<void> {
  const servers = pick(apis, (api) => api.servers);
  compareDefault(servers, report);
  for (const pair of matchBy(servers, ({ template }) => template).kept) compareVariables(pair, report);
  const urls = pick(servers, (list) => list.map(({ template }) => ({ url: template.replace(/\/+$/, '') })));
  if (isDeepStrictEqual(urls.before, urls.after)) return;

  const { ClosedResolver, redocly } = await import('../lint/redocly.js');
  const documentOf = (name: string, list: object[]) => ({
    source: new redocly.Source(name, ''),
    parsed: { openapi: '3.1.0', servers: list },
  });
  const { changes } = await redocly.diffDocuments({
    base: documentOf('/before.json', urls.before),
    revision: documentOf('/after.json', urls.after),
    config: await redocly.createConfig({ extends: ['diff-recommended'] }),
    externalRefResolver: new ClosedResolver(),
  });
  for (const change of changes) {
    const at = (change.kind === 'removed' ? inOld : inNew)(redocly.displaySide(change).location.pointer.slice(1));
    for (const { ruleId, message } of change.verdicts) report('breaking', ruleId, message, at);
  }
  for (const { url } of matchBy(urls, ({ url }) => url).added)
    report('compatible', 'added', `Server \`${url}\` was added.`, inNew('/servers'));
}

/** Clients call the first server unless told otherwise. Redocly minds only that a server goes. */
function compareDefault(servers: Pair<Server[]>, report: Report): void {
  const { before, after } = pick(servers, ([first]) => first);
  const isStillListed = servers.after.some(({ template }) => template === before?.template);
  if (!before || !after || !isStillListed || before.url === after.url) return;
  const message = `Clients call \`${after.url}\` by default, and no longer \`${before.url}\`.`;
  report('breaking', 'default-server-changed', message, inNew('/servers/0'));
}

function compareVariables({ before, after }: Pair<Server>, report: Report): void {
  for (const [name, { enum: allowed }] of Object.entries(after.variables)) {
    const old = before.variables[name];
    const lost = allowed && old && (old.enum?.filter((value) => !allowed.includes(value)) ?? ['any other value']);
    const message = `The variable \`${name}\` of server \`${after.template}\` can no longer be ${lost?.join(', ')}.`;
    if (lost?.length) report('breaking', 'enum-values-removed', message, inNew('/servers'));
  }
}
