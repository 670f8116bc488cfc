import { toPointer } from '../../templates/runtime/values/pointer.js';
import type { Api, NamedSchema, Operation, Webhook } from '../model/types.js';
import { type Change, inNew, inOld, matchBy, type Pair, pick, type Report } from './change.js';
import { compareApiDeclarations, compareOperationDeclarations, compareWebhookDeclarations } from './declarations.js';
import { compareDeliveries, compareForms, compareInputs } from './inputs.js';
import { compareSchemes, compareSecurity } from './security.js';

export interface ModelComparison {
  changes: Change[];
  /** What both versions have, by the name that changes give in `affects`. */
  operations: Map<string, Pair<Operation>>;
  webhooks: Map<string, Pair<Webhook>>;
}

type ReportFor = (...affects: string[]) => Report;

/** The changes that only the model shows: to the names in generated code, and to what the extensions declare. */
export function compareModels(apis: Pair<Api>): ModelComparison {
  const changes: Change[] = [];
  const reportFor: ReportFor =
    (...affects) =>
    (impact, rule, message, at) =>
      void changes.push({ impact, rule, message, affects, at });
  const operations = compareOperations(apis, reportFor);
  const webhooks = compareWebhooks(apis, reportFor);
  compareApiDeclarations(apis, reportFor());
  compareDefaultServer(apis, reportFor());
  compareSchemes(apis, reportFor());
  compareTypeNames(apis, reportFor());
  return { changes, operations, webhooks };
}

const route = ({ method, path }: Operation): string => `${method} ${path}`;

const routeShape = (operation: Operation): string => route(operation).replace(/\{[^}]*\}/g, '{}');

function compareOperations(apis: Pair<Api>, reportFor: ReportFor): ModelComparison['operations'] {
  const byName = matchBy(
    pick(apis, ({ operations }) => operations),
    ({ name }) => name,
  );
  const { removed, added, kept: renamed } = matchBy({ before: byName.removed, after: byName.added }, routeShape);
  for (const old of removed)
    reportFor(old.name)('breaking', 'operation-removed', `\`${route(old)}\` was removed.`, inOld(old.pointer));
  for (const now of added)
    reportFor(now.name)('compatible', 'operation-added', `\`${route(now)}\` was added.`, inNew(now.pointer));

  const kept = [...byName.kept, ...renamed];
  for (const pair of kept) {
    const { before, after } = pair;
    const report = reportFor(after.name);
    if (before.name !== after.name) {
      const message = `The \`operationId\` changed, so the method \`${before.name}\` is now \`${after.name}\`.`;
      report('breaking', 'operation-id-changed', message, inNew(`${after.pointer}/operationId`));
    }
    if (route(before) !== route(after))
      report('breaking', 'route-changed', `\`${route(before)}\` became \`${route(after)}\`.`, inNew(after.pointer));
    if (before.server?.url !== after.server?.url)
      report('breaking', 'server-changed', 'It moved to another server.', inNew(`${after.pointer}/servers`));
    compareSecurity(pair, report);
    compareInputs(pair, report);
    compareForms(pair, apis.before.document, report);
    compareOperationDeclarations(pair, apis.after, report);
  }
  return new Map(kept.map((pair) => [pair.after.name, pair]));
}

function compareWebhooks(apis: Pair<Api>, reportFor: ReportFor): ModelComparison['webhooks'] {
  const title = ({ type }: Webhook): string => `webhook ${type}`;
  const { removed, added, kept } = matchBy(
    pick(apis, ({ webhooks }) => webhooks),
    title,
  );
  for (const old of removed)
    reportFor(title(old))('breaking', 'webhook-removed', `The event \`${old.type}\` was removed.`, inOld(old.pointer));
  for (const now of added)
    reportFor(title(now))('compatible', 'webhook-added', `The event \`${now.type}\` was added.`, inNew(now.pointer));
  for (const pair of kept) {
    const report = reportFor(title(pair.after));
    compareDeliveries(pair, report);
    compareWebhookDeclarations(pair, apis.after, report);
  }
  return new Map(kept.map((pair) => [title(pair.after), pair]));
}

/** Clients call the first server unless told otherwise. Redocly minds only that a server goes. */
function compareDefaultServer(apis: Pair<Api>, report: Report): void {
  const { before, after } = pick(apis, ({ servers }) => servers[0]);
  const isStillListed = apis.after.servers.some(({ template }) => template === before?.template);
  if (!before || !after || !isStillListed || before.url === after.url) return;
  const message = `Clients call \`${after.url}\` by default, and no longer \`${before.url}\`.`;
  report('breaking', 'default-server-changed', message, inNew('/servers/0'));
}

/** Each named schema is a type and a validator that callers import. */
function compareTypeNames(apis: Pair<Api>, report: Report): void {
  const namesOf = ({ name, requestName }: NamedSchema): string[] => [...new Set([name, requestName])];
  const exported = new Set(apis.after.schemas.flatMap(namesOf));
  for (const schema of apis.before.schemas) {
    const at = inOld(toPointer(['components', 'schemas', schema.key]));
    for (const name of namesOf(schema).filter((each) => !exported.has(each)))
      report('breaking', 'type-removed', `The type \`${name}\` is no longer exported.`, at);
  }
}
