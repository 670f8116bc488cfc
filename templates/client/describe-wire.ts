/** How an operation's parameters, bodies and replies are written, as the transport is told it. */
import { flatten } from '../../scripts/model/schema-walk.js';
import type { Api, Operation, Parameter } from '../../scripts/model/types.js';
import type { WireFeatures } from '../runtime/client/contracts/call.js';
import type { BodyDescription, OperationDescription } from '../runtime/client/contracts/description.js';
import type { BodyKind } from '../runtime/conventions.js';

export const INPUT_PARTS = { path: 'path', query: 'query', header: 'headers', cookie: 'cookies' } as const;

const JSON_TYPE = 'application/json';

/** The features that a description from here can call for: the file of each, and whether an operation needs it. */
export const WIRE_FEATURES: Record<
  keyof WireFeatures,
  [file: string, isNeeded: (operation: Partial<OperationDescription>) => unknown]
> = {
  encodeBody: ['request/body-by-media-type', ({ bodies }) => bodies],
  writeStyled: ['request/styles', ({ styles }) => styles],
};

/** Spread into an operation's description. */
export function describeWire(api: Api, operation: Operation): Partial<OperationDescription> {
  const { body } = operation;
  return {
    styles: describeStyles(api, operation),
    bodies: describeBodies(operation),
    bodyRequired: (body?.required && body.contents.length > 0) || undefined,
    ...describeReplies(operation),
  };
}

/** Whether the transport writes the parameter rightly with no word of its style. */
function isPlain(api: Api, { in: location, style, explode, allowReserved, json, schema }: Parameter): boolean {
  const types = [flatten(api.document, schema).type].flat();
  const isForm = location === 'query' || location === 'cookie';
  const repeats = isForm && explode;
  const hasOneWay = types.every((type) => type && type !== 'object' && (type !== 'array' || repeats));
  return hasOneWay && style === (isForm ? 'form' : 'simple') && !allowReserved && !json;
}

function describeStyles(api: Api, { parameters }: Operation): OperationDescription['styles'] {
  const parts = Object.entries(INPUT_PARTS).flatMap(([location, part]) => {
    const styles = parameters
      .filter((parameter) => parameter.in === location && !isPlain(api, parameter))
      .map(({ name, style, explode, allowReserved, json }) => [
        name,
        {
          style,
          explode,
          allowReserved: (location === 'query' && allowReserved) || undefined,
          json: json || undefined,
        },
      ]);
    return styles.length > 0 ? [[part, Object.fromEntries(styles)]] : [];
  });
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}

function describeBodies({ body }: Operation): BodyDescription[] | undefined {
  if (!body || body.contents.every(({ mediaType }) => mediaType === JSON_TYPE)) return undefined;
  return body.contents.map(({ mediaType, kind, encoding }) => ({
    mediaType,
    kind,
    encoding: Object.keys(encoding).length > 0 ? encoding : undefined,
  }));
}

function describeReplies({ responses }: Operation): Pick<OperationDescription, 'accept' | 'replies'> {
  const successes = responses.filter(({ success }) => success);
  const contents = successes.flatMap((response) => response.contents);
  const kindsOf = (list: typeof contents): BodyKind[] => [...new Set(list.map(({ kind }) => kind))];
  const accept = [...new Set(contents.map(({ mediaType }) => mediaType))].join(', ');
  // A success status that the spec does not list may hold whatever any listed one does.
  const replies = {
    default: kindsOf(contents),
    ...Object.fromEntries(successes.map((response) => [response.status, kindsOf(response.contents)])),
  };
  return {
    accept: accept && accept !== JSON_TYPE ? accept : undefined,
    replies: Object.values(replies).every((kinds) => kinds.join() === 'json') ? undefined : replies,
  };
}
