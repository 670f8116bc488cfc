import type { Operation, Response, ResponseContent } from '../../scripts/model/types.js';
import type { Paging } from '../../templates/runtime/conventions.js';

/** One reply that Prism can be asked for. */
export interface Choice {
  response: Response;
  status: number;
  content?: ResponseContent;
  /** Without one, Prism builds a body from the schema. */
  example?: string;
}

export const FIRST_PAGE = 'firstPage';
export const LAST_PAGE = 'lastPage';

/** Every example of every media type of every response. */
export function choicesOf(operation: Operation): Choice[] {
  return operation.responses
    .filter(({ status }) => !status.startsWith('1'))
    .flatMap((response): Choice[] => {
      const choice = { response, status: statusFor(operation, response) };
      if (response.contents.length === 0 || operation.method === 'HEAD') return [choice];
      return response.contents.flatMap((content) => {
        const names = Object.keys(content.examples);
        return (names.length > 0 ? names : [undefined]).map((example) => ({ ...choice, content, example }));
      });
    });
}

/** For `4XX` or `default`, a status that no other response of the operation stands for. */
export function statusFor({ responses }: Operation, { status, success }: Response): number {
  if (/^\d{3}$/.test(status)) return Number(status);
  if (status === '3XX' && !responses.some((each) => each.status === '303')) return 303;
  const classes = status === 'default' ? (success ? [2] : [5, 4]) : [Number(status[0])];
  const others = responses.map((each) => each.status.toUpperCase()).filter((each) => each !== status.toUpperCase());
  const candidates = classes.flatMap((first) => Array.from({ length: 100 }, (_, rest) => first * 100 + rest));
  const free = candidates.find((each) => !others.includes(`${each}`) && !others.includes(`${`${each}`[0]}XX`));
  return free ?? (candidates[0] as number);
}

/** Prism quietly answers with a success when the `Accept` header does not fit the response asked for. */
export function headersFor({ status, content, example }: Choice): Record<string, string> {
  const prefer = `code=${status}${example === undefined ? '' : `, example="${example}"`}`;
  return { prefer, accept: content?.mediaType ?? '*/*' };
}

/** The query parameter that says which page is wanted. */
export function positionParameter(paging: Paging): string | undefined {
  if (paging.style === 'capped') return undefined;
  return paging.style === 'cursor'
    ? paging.cursorParam
    : paging.style === 'offset'
      ? paging.offsetParam
      : paging.pageParam;
}

/** OpenAPI ties no header to an example, so Prism sends a cursor header with the last page too. */
export function endList({ paging }: Operation, headers: Headers): void {
  if (paging?.style === 'cursor' && 'header' in paging.next) headers.delete(paging.next.header);
}
