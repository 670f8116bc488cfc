import type { DiffNode, JudgedChange } from '@redocly/openapi-core';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { ClosedResolver, redocly } from '../lint/redocly.js';
import { refPointer } from '../model/schema-walk.js';
import type { Api, Direction } from '../model/types.js';
import type { Change, Pair } from './change.js';
import type { ModelComparison } from './compare-models.js';
import { directionsBroken } from './discriminators.js';
import { parameterAt, redoclyView, type View } from './redocly-view.js';

/** Places that hold words for readers, or that the model compares. */
const UNJUDGED_TYPES = /^(SpecExtension|(Named)?(Encoding|Example|Link|SecurityScheme)s?(Map)?|ExternalDocs|Xml)$/;
const UNJUDGED_FIELDS = /^(description|summary|title|examples?|\$comment|x-.*)$/;

const NOUNS: Record<string, string> = { Response: 'Response', Header: 'Header', MediaType: 'Media type' };

interface Use {
  endpoint: string;
  direction: Direction;
}

/** What `redocly diff` finds in the schemas, responses and servers of the operations that both versions have. */
export async function redoclyChanges(apis: Pair<Api>, paired: ModelComparison): Promise<Change[]> {
  const views = { before: redoclyView(apis.before, 'before', paired), after: redoclyView(apis.after, 'after', paired) };
  const documentOf = ({ document }: View) => ({ source: new redocly.Source('/bundle.json', ''), parsed: document });
  const { changes } = await redocly.diffDocuments({
    base: documentOf(views.before),
    revision: { ...documentOf(views.after), source: new redocly.Source('/revision.json', '') },
    config: await redocly.createConfig({ extends: ['diff-recommended'] }),
    externalRefResolver: new ClosedResolver(),
  });
  return changes.filter(isJudged).flatMap((change): Change[] => {
    const uses = usesOf(change.node, new Set());
    // A component that nothing uses changes nothing for callers.
    if (uses.length === 0 && !change.path.startsWith('#/servers')) return [];
    const side = change.kind === 'removed' ? 'before' : 'after';
    const inView = refPointer(redocly.displaySide(change).location.pointer);
    const pointer = views[side].toBundle(inView);
    const place = { affects: [...new Set(uses.map(({ endpoint }) => endpoint))], at: { side, pointer } as const };
    const verdicts = change.verdicts.map(({ ruleId, message }) => ({ rule: ruleId, message }));
    const breaks = verdicts.length > 0 ? verdicts : breaksOfTypes(change, uses);
    const impact = breaks.length > 0 ? 'breaking' : 'compatible';
    const findings = breaks.length > 0 ? breaks : [{ rule: change.kind, message: describe(change) }];
    return findings.map(({ rule, message }) => ({
      impact,
      rule,
      message: naming(parameterAt(inView), message),
      ...place,
    }));
  });
}

/** A message about a parameter's own schema does not say which parameter it is. */
function naming(parameter: string | undefined, message: string): string {
  return parameter === undefined ? message : `Parameter \`${parameter}\`: ${message}`;
}

function isJudged(change: JudgedChange): boolean {
  if (change.kind === 'modified' && UNJUDGED_FIELDS.test(change.property)) return false;
  for (let node: DiffNode | null = change.node; node; node = node.parent)
    if (UNJUDGED_TYPES.test(redocly.typeOf(node))) return false;
  return true;
}

/** The operations and webhooks that reach a place, and whether callers send or read it there. */
function usesOf(node: DiffNode, seen: Set<DiffNode>): Use[] {
  if (seen.has(node)) return [];
  seen.add(node);
  const operation = [node, node.parent].find((each) => each && redocly.typeOf(each) === 'Operation');
  const section = operation?.parent?.parent && redocly.typeOf(operation.parent.parent);
  if (operation?.parent && (section === 'Paths' || section === 'WebhooksMap')) {
    const isSent = (redocly.typeOf(node) === 'Responses') === (section === 'WebhooksMap');
    return [{ endpoint: redocly.nameOf(operation.parent).slice(1), direction: isSent ? 'request' : 'response' }];
  }
  return [node.parent, ...node.referencedBy].flatMap((above) => (above ? usesOf(above, seen) : []));
}

/** Breaks that Redocly has no rule for. A server may ignore a field that it no longer takes, but callers no longer compile. */
function breaksOfTypes(change: JudgedChange, uses: Use[]): { rule: string; message: string }[] {
  const isUsedIn = (wanted: Direction): boolean => uses.some(({ direction }) => direction === wanted);
  if (directionsBroken(change).some(isUsedIn)) return [{ rule: 'discriminator-changed', message: describe(change) }];
  if (isHeaderMadeOptional(change) && isUsedIn('response'))
    return [{ rule: 'response-header-became-optional', message: describe(change) }];
  const isAll = redocly.typeOf(change.node) === 'SchemaProperties';
  if (!isAll && !isProperty(change.node)) return [];
  const isGone = change.kind === 'removed' || (change.kind === 'modified' && change.property === 'key');
  const became = change.kind === 'modified' && change.revision.value === true ? change.property : undefined;
  const isLost = isUsedIn('request') && (isGone || became === 'readOnly');
  return isLost || (isUsedIn('response') && became === 'writeOnly')
    ? [{ rule: 'property-removed', message: describe(change) }]
    : [];
}

function isHeaderMadeOptional(change: JudgedChange): boolean {
  if (change.kind !== 'modified' || redocly.typeOf(change.node) !== 'Header') return false;
  return change.property === 'required' && change.base.value === true;
}

function isProperty({ parent }: DiffNode): boolean {
  return parent !== null && redocly.typeOf(parent) === 'SchemaProperties';
}

function describe(change: JudgedChange): string {
  const { node } = change;
  const type = redocly.typeOf(node);
  const subject = `${isProperty(node) ? 'Property' : (NOUNS[type] ?? '')} \`${redocly.nameOf(node)}\``.trim();
  if (change.kind !== 'modified') return `${subject} was ${change.kind}.`;
  if (change.property === 'key') return `${subject} was named \`${change.base.value}\`.`;
  const [before, after] = [change.base.value, change.revision.value].map((value) =>
    value === undefined ? 'not set' : `\`${stringifyJson(value)}\``,
  );
  const owner = type === 'Operation' || redocly.nameOf(node) === 'schema' ? '' : ` of \`${redocly.nameOf(node)}\``;
  return `\`${change.property}\`${owner} was ${before} and is ${after}.`;
}
