import type { Operation, Response, ResponseContent } from '../../scripts/model/types.js';
import { Refusal } from '../../templates/runtime/server/contracts/refusal.js';
import type { FallbackInput } from '../../templates/runtime/server/contracts/types.js';
import { type Choice, choicesOf, FIRST_PAGE, LAST_PAGE, positionParameter } from './choices.js';

export interface Preferred extends Choice {
  isDynamic: boolean;
}

/** The reply that a request asks for with its `Prefer` and `Accept` headers, or else the usual one. */
export function preferredReply(operation: Operation, { request, query }: FallbackInput): Preferred {
  const { code, example, dynamic } = readPrefer(request.headers.get('prefer') ?? '');
  const statuses = operation.responses.map(({ status }) => status);
  const status = [code, `${code?.[0]}XX`, 'default'].find((each) => each && statuses.includes(each));
  if (code !== undefined && !(status && /^[2-5]\d\d$/.test(code))) refuse('code', statuses);

  const accepted = acceptedTypes(request.headers.get('accept') ?? '');
  const choices = choicesOf(operation)
    .filter(({ response }) => code === undefined || response.status === status)
    .sort((a, b) => rank(a) - rank(b) || acceptance(a.content, accepted) - acceptance(b.content, accepted));
  const wanted = example ?? ((code ?? dynamic) === undefined ? pageExample(operation, query) : undefined);
  const named = wanted === undefined ? undefined : choices.find((each) => each.example === wanted);
  if (example !== undefined && !named) {
    refuse(
      'example',
      choices.flatMap((each) => each.example ?? []),
    );
  }
  const chosen = named ?? choices[0];
  if (!chosen) throw new Refusal('notImplemented', `${operation.name} declares no reply`);
  const isDynamic = dynamic === 'true' && !named;
  return {
    ...chosen,
    status: Number(code ?? chosen.status),
    example: isDynamic ? undefined : chosen.example,
    isDynamic,
  };
}

function readPrefer(header: string): { code?: string; example?: string; dynamic?: string } {
  const given = header.matchAll(/\b(code|example|dynamic)\s*=\s*(?:"([^"]*)"|([^\s,;"]+))/gi);
  return Object.fromEntries(Array.from(given, ([, name = '', quoted, bare]) => [name.toLowerCase(), quoted ?? bare]));
}

/** Successes come first, each kind from its lowest status. */
function rank({ response, status }: { response: Response; status: number }): number {
  return status + (response.success ? 0 : 1000);
}

/** The parts of each media range of an `Accept` header, the most wanted range first. */
function acceptedTypes(header: string): string[][] {
  const weight = (parts: string[]): number => Number(parts.find((part) => part.startsWith('q='))?.slice(2) ?? 1);
  return header
    .split(',')
    .map(partsOf)
    .filter((parts) => weight(parts) > 0)
    .sort((a, b) => weight(b) - weight(a));
}

const partsOf = (mediaType: string): string[] => mediaType.toLowerCase().replace(/[\s"]/g, '').split(';');

/** Lower is better. A caller who accepts only the success's media type still gets the error that it prefers. */
function acceptance(content: ResponseContent | undefined, accepted: string[][]): number {
  const [type = '', ...parameters] = partsOf(content?.mediaType ?? '');
  const position = accepted.findIndex(
    ([range, ...wanted]) =>
      [type, type.replace(/\/.*/, '/*'), '*/*'].includes(range as string) &&
      wanted.every((each) => /^(q|charset)=/.test(each) || parameters.includes(each)),
  );
  return (position < 0 ? accepted.length : position) + (type.includes('*') ? 0.5 : 0);
}

function refuse(name: string, known: string[]): never {
  const choice = known.length > 0 ? `must be one of ${[...new Set(known)].join(', ')}` : 'has nothing to choose from';
  throw new Refusal('invalidRequest', `The ${name} in the Prefer header ${choice}`);
}

/** Any page after the first is the last, so that a client's walk through a list ends. */
function pageExample({ paging }: Operation, query: FallbackInput['query']): string | undefined {
  const parameter = paging && positionParameter(paging);
  if (parameter === undefined) return undefined;
  const start = paging?.style === 'cursor' ? '' : paging?.style === 'offset' ? '0' : '1';
  return String(query[parameter] ?? start) === start ? FIRST_PAGE : LAST_PAGE;
}
