/** The document that Redoc is shown: the spec, with what its extensions declare put into words. */
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Api, Document, Operation, Webhook } from '../model/types.js';
import { EVIDENCE_LEVELS, evidenceNote, isEvidence } from './evidence.js';
import { describeLostReply, describePaging, describeRateLimit, describeSignature } from './facts.js';
import { bullets, code, inert, paragraphs } from './markdown.js';
import { overview, webhookGuide } from './overview.js';
import { operationSamples } from './samples/index.js';
import { type ImportPath, packagedPath } from './samples/typescript.js';

type Node = Record<string, unknown>;

const WEBHOOK_TAG = 'Webhook events';
/** Their keys are the author's names, so a key such as `description` or `default` is no keyword there. */
const NAME_MAPS = /^(properties|patternProperties|\$defs|schemas|responses|parameters|headers|examples|webhooks)$/;
/** They hold the API's own data, which is shown as it is. */
const DATA = /^(example|value|default|const|enum|x-.*)$/;

export interface ReferenceOptions {
  importPath?: ImportPath;
  hasDecisions?: boolean;
  sandboxSetup?: string;
}

export function referenceDocument(api: Api, options: ReferenceOptions = {}): Document {
  const { importPath = packagedPath(api.name), hasDecisions = false, sandboxSetup } = options;
  const document = annotated(api.document) as Node;
  const nodeAt = (pointer: string): Node => valueAt(document, pointer) as Node;

  for (const operation of api.operations) {
    const node = nodeAt(operation.pointer);
    node.operationId = operation.name;
    appendDescription(node, operationNotes(operation));
    node['x-codeSamples'] ??= operationSamples(api, operation, importPath);
  }
  for (const webhook of api.webhooks) {
    Object.assign(nodeAt(webhook.pointer), { tags: [WEBHOOK_TAG], operationId: webhook.payloadName });
  }
  document.tags = tagsOf(api, (document.tags ?? []) as Node[], importPath);

  const info = nodeAt('/info');
  if (typeof info.summary === 'string') info.summary = inert(info.summary);
  appendDescription(info, overview(api, hasDecisions, sandboxSetup));
  return document;
}

/** Where Redoc shows an operation or a webhook of that document. */
export function anchorOf(endpoint: Operation | Webhook): string {
  const [tag = 'other', name] =
    'payloadName' in endpoint ? [WEBHOOK_TAG, endpoint.payloadName] : [endpoint.tags[0], endpoint.name];
  const slug = tag
    .replaceAll('&', 'and')
    .replace(/[^\w\s$*+~.()'"!:@-]/g, '')
    .trim()
    .replace(/[\s-]+/g, '-');
  return `#/${encodeURI(slug || tag)}/${name}`.toLowerCase();
}

/** A copy in which descriptions are inert and evidence marks show. */
function annotated(value: unknown, isNameMap = false): unknown {
  if (Array.isArray(value)) return value.map((item) => annotated(item));
  if (!isJsonObject(value)) return value;
  const members = Object.entries(value).map(([key, member]) => {
    if (isNameMap) return [key, annotated(member)];
    if (DATA.test(key) || (key === 'examples' && Array.isArray(member))) return [key, member];
    if (key === 'description' && typeof member === 'string') return [key, inert(member)];
    return [key, annotated(member, NAME_MAPS.test(key))];
  });
  const copy: Node = Object.fromEntries(members);
  const evidence = copy['x-evidence'];
  if (!isNameMap && isEvidence(evidence)) {
    appendDescription(copy, evidenceNote(evidence));
    copy['x-badges'] = [{ name: evidence.level, color: EVIDENCE_LEVELS[evidence.level].color, position: 'after' }];
  }
  return copy;
}

function appendDescription(node: Node, markdown: string): void {
  node.description = paragraphs(typeof node.description === 'string' && node.description.trim(), markdown);
}

export function operationNotes(operation: Operation): string {
  const { security, writes, safeRetry, paging } = operation;
  const scopes = security.map((needs) => Object.values(needs).flat().map(code).join(' and ')).filter(Boolean);
  const notes = {
    Scope: scopes.join(', or '),
    'If the reply is lost': writes && describeLostReply(safeRetry),
    Paging: paging && describePaging(paging),
    Signature: describeSignature(operation),
    'Rate limit': describeRateLimit(operation),
  };
  return bullets(Object.entries(notes).map(([subject, note]) => note && `**${subject}:** ${note}`));
}

/** The tags that still have an operation once the webhooks are gathered under one of their own. */
function tagsOf(api: Api, declared: Node[], importPath: ImportPath): Node[] {
  const used = new Set(api.operations.flatMap(({ tags }) => tags));
  const tags = declared
    .filter(({ name }) => used.has(String(name)))
    .map((tag) => ({ 'x-displayName': displayName(String(tag.name)), ...tag }));
  return api.webhooks.length > 0 ? [...tags, { name: WEBHOOK_TAG, description: webhookGuide(api, importPath) }] : tags;
}

function displayName(tag: string): string {
  return /^[a-z-]+$/.test(tag) ? tag.charAt(0).toUpperCase() + tag.slice(1).replaceAll('-', ' ') : tag;
}
