import type { Operation } from '../../scripts/model/types.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setOwn } from '../../templates/runtime/values/pointer.js';
import { type Draft, emptyDraft, withKey } from '../http/draft.js';
import { tokenScheme } from '../http/keyring.js';
import type { Session } from '../http/session.js';
import { tokenDraft } from '../http/tokens.js';
import { wordsOf } from '../inference/names.js';
import { shapeOf } from '../inference/wrappers.js';
import { freshen } from './fresh.js';
import type { Recipe } from './recipes.js';
import { copyOf, sampleOf, withoutHidden } from './sample.js';

const AN_END = /^(?:ends?|until|to|due|expires?|out|finish(?:es)?|closes?|max)$/;

/** A request from the spec alone: its example, or else a sample of its schema. No record is looked for. */
export function exampleDraft(session: Session, operation: Operation, recipe: Recipe, example?: string): Draft {
  const { api, keyring } = session;
  const issued = tokenScheme(api, operation)?.name;
  const client = keyring.all.find(({ scheme, value }) => scheme === issued && typeof value !== 'string');
  if (client) return tokenDraft(api, client);

  const draft = emptyDraft(operation);
  for (const parameter of operation.parameters) {
    const isVersion = parameter.name.toLowerCase() === api.versioning?.header.toLowerCase();
    if (!parameter.required || (parameter.managed && !isVersion)) continue;
    const value = isVersion ? api.versioning?.current : (parameter.example ?? sampleOf(api.document, parameter.schema));
    setOwn(draft[parameter.in], parameter.name, copyOf(value));
  }
  separateTimes(draft.query);
  const content = operation.body?.contents[0];
  if (!content || ['GET', 'HEAD'].includes(operation.method)) return draft;
  const given = recipe.body ?? content.examples[example ?? Object.keys(content.examples)[0] ?? ''];
  draft.mediaType = content.mediaType;
  draft.body = withoutHidden(api.document, content.schema, 'request', given ?? sampleOf(api.document, content.schema));
  // Many servers refuse an update that names no field.
  if (given === undefined && isJsonObject(draft.body) && Object.keys(draft.body).length === 0) {
    const fields = Object.entries(shapeOf(api, content.schema).properties ?? {});
    const [name, schema] = fields.find(([key, each]) => !/id$/i.test(key) && !shapeOf(api, each).readOnly) ?? [];
    if (name !== undefined) setOwn(draft.body, name, sampleOf(api.document, schema ?? true));
  }
  if (isJsonObject(draft.body) && given === undefined) separateTimes(draft.body);
  if (operation.writes) freshen(session, draft, recipe.fresh);
  const hasKeyInBody = operation.idempotency?.field && recipe.fresh !== 'none';
  return hasKeyInBody ? withKey(draft, session.unique.uuid()) : draft;
}

/** Samples give a start and its end the same time. */
function separateTimes(fields: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(fields)) {
    const isShared = Object.values(fields).filter((other) => other === value).length > 1;
    if (typeof value !== 'string' || !isShared || !wordsOf(name).some((word) => AN_END.test(word))) continue;
    setOwn(fields, name, value.replace(/^(2026-01-15T12):00/, '$1:30').replace(/^2026-01-15$/, '2026-01-16'));
  }
}
