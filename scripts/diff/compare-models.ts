import { toPointer } from '../../templates/runtime/values/pointer.js';
import type { Api, Direction, Endpoint, NamedSchema, Operation, Webhook } from '../model/types.js';
import { type Change, inNew, inOld, matchBy, type Pair, pick, type Report } from './change.js';
import { compareApiDeclarations, compareOperationDeclarations, compareWebhookDeclarations } from './declarations.js';
import { type Deprecable, isRetired, retiredPlaces } from './deprecation.js';
import { Exchange } from './exchange.js';
import { compareInputs } from './inputs.js';
import { compareReplies } from './replies.js';
import { compareSchemas } from './schemas/index.js';
import type { Use } from './schemas/site.js';
import { compareSchemes, compareSecurity } from './security.js';
import { compareServers } from './servers.js';

type ExchangeFor = (endpoint: string, direction: Direction) => Exchange;

/** Everything that differs for callers: on the wire, in the names of generated code, and in what extensions declare. */
export async function compareModels(apis: Pair<Api>): Promise<Change[]> {
  const changes: Change[] = [];
  const uses: Use[] = [];
  const documents = pick(apis, ({ document }) => document);
  const reportFor =
    (...affects: string[]): Report =>
    (impact, rule, message, at) =>
      void changes.push({ impact, rule, message, affects, at });
  const exchangeFor: ExchangeFor = (endpoint, direction) =>
    new Exchange(direction, documents, reportFor(endpoint), (part, schemas) =>
      uses.push({ endpoint, part, direction, schemas }),
    );
  compareOperations(apis, exchangeFor);
  compareWebhooks(apis, exchangeFor);
  compareApiDeclarations(apis, reportFor());
  await compareServers(apis, reportFor());
  compareSchemes(apis, reportFor());
  compareTypeNames(apis, reportFor());
  return [...changes, ...compareSchemas(apis, uses)];
}

const route = ({ method, path }: Operation): string => `${method} ${path}`;

const routeShape = (operation: Operation): string => route(operation).replace(/\{[^}]*\}/g, '{}');

function compareOperations(apis: Pair<Api>, exchangeFor: ExchangeFor): void {
  const byName = matchBy(
    pick(apis, ({ operations }) => operations),
    ({ name }) => name,
  );
  const { removed, added, kept: renamed } = matchBy({ before: byName.removed, after: byName.added }, routeShape);
  for (const old of removed)
    exchangeFor(old.name, 'request').removed(`\`${route(old)}\``, 'operation-removed', old.pointer);
  for (const now of added)
    exchangeFor(now.name, 'request').report(
      'compatible',
      'operation-added',
      `\`${route(now)}\` was added.`,
      inNew(now.pointer),
    );

  for (const pair of [...byName.kept, ...renamed]) {
    const { before, after } = pair;
    const requests = exchangeFor(after.name, 'request');
    const { report } = requests;
    if (before.name !== after.name) {
      const message = `The \`operationId\` changed, so the method \`${before.name}\` is now \`${after.name}\`.`;
      report('breaking', 'operation-id-changed', message, inNew(`${after.pointer}/operationId`));
    }
    if (route(before) !== route(after))
      report('breaking', 'route-changed', `\`${route(before)}\` became \`${route(after)}\`.`, inNew(after.pointer));
    if (
      (before.server ?? after.server) &&
      (before.server ?? apis.before.servers[0])?.url !== (after.server ?? apis.after.servers[0])?.url
    )
      report('breaking', 'server-changed', 'It moved to another server.', inNew(`${after.pointer}/servers`));
    compareSecurity(pair, report);
    compareEndpoints(pair, requests, exchangeFor(after.name, 'response'));
    compareOperationDeclarations(pair, apis.after, report);
  }
}

function compareWebhooks(apis: Pair<Api>, exchangeFor: ExchangeFor): void {
  const title = ({ type }: Webhook): string => `webhook ${type}`;
  const deliveriesOf = (webhook: Webhook): Exchange => exchangeFor(title(webhook), 'response');
  const { removed, added, kept } = matchBy(
    pick(apis, ({ webhooks }) => webhooks),
    title,
  );
  for (const old of removed) deliveriesOf(old).removed(`The event \`${old.type}\``, 'webhook-removed', old.pointer);
  for (const now of added)
    deliveriesOf(now).report('compatible', 'webhook-added', `The event \`${now.type}\` was added.`, inNew(now.pointer));
  for (const pair of kept) {
    const { before, after } = pair;
    const deliveries = deliveriesOf(after);
    if (before.method !== after.method) {
      const message = `It was sent with \`${before.method}\` and is sent with \`${after.method}\`.`;
      deliveries.report('breaking', 'route-changed', message, inNew(after.pointer));
    }
    compareEndpoints(pair, deliveries, exchangeFor(title(after), 'request'));
    compareWebhookDeclarations(pair, apis.after, deliveries.report);
  }
}

function compareEndpoints(endpoints: Pair<Endpoint>, requests: Exchange, replies: Exchange): void {
  requests.deprecation(
    'It',
    pick(endpoints, ({ pointer }) => pointer),
  );
  compareInputs(endpoints, requests);
  compareReplies(endpoints, replies);
}

/** Each named schema is a type and a validator that callers import. */
function compareTypeNames(apis: Pair<Api>, report: Report): void {
  const namesOf = ({ name, requestName }: NamedSchema): string[] => [...new Set([name, requestName])];
  const exported = new Set(apis.after.schemas.flatMap(namesOf));
  let retired: Set<string> | undefined;
  for (const schema of apis.before.schemas) {
    const pointer = toPointer(['components', 'schemas', schema.key]);
    for (const name of namesOf(schema).filter((each) => !exported.has(each))) {
      retired ??= retiredPlaces(apis.before.document);
      const isPast = retired.has(pointer) || isRetired(schema.schema as Deprecable);
      const message = `The type \`${name}\` is no longer exported${isPast ? ', its sunset being past' : ''}.`;
      report(isPast ? 'compatible' : 'breaking', 'type-removed', message, inOld(pointer));
    }
  }
}
