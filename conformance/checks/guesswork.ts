import { isJsonObject } from '../../templates/runtime/values/json.js';
import type { Exchange } from '../http/read-reply.js';
import type { Session } from '../http/session.js';
import { isIdName } from '../inference/names.js';
import { sourcesFor } from '../inference/sources.js';
import { shapeOf } from '../inference/wrappers.js';

/** What in a request we could only guess, so that its refusal is no fault of the server. */
export function guessIn({ api, masker }: Session, { draft }: Exchange): string | undefined {
  const { operation } = draft;
  const unsourced = operation.parameters.find(
    ({ in: location, name, required, example, managed, schema }) =>
      required &&
      !managed &&
      !shapeOf(api, schema).enum &&
      (location === 'path' || example === undefined || isIdName(name)) &&
      (location === 'path' || !api.declaresErrors) &&
      sourcesFor(api, operation, location, name).length === 0,
  );
  if (unsourced) return `the spec names no source for ${unsourced.name}`;
  const content = operation.body?.contents[0];
  if (!content || draft.credentials) return undefined;
  if (Object.keys(content.examples).length === 0) return 'the spec has no example of the body';
  const names = isJsonObject(draft.body) ? Object.keys(draft.body) : [];
  const madeUpId = names.find((name) => isIdName(name) && sourcesFor(api, operation, 'body', `/${name}`).length === 0);
  if (madeUpId && !api.declaresErrors) return `the spec names no source for ${madeUpId}`;
  const holdsSecret = names.some((name) => masker.isSensitive(name)) && operation.security.length === 0;
  return content.sensitive || holdsSecret ? 'the example holds a made-up secret' : undefined;
}
