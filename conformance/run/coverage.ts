import type { Operation } from '../../scripts/model/types.js';
import { guessIn } from '../checks/guesswork.js';
import type { Session } from '../http/session.js';
import { type Coverage, type Suite, type Verdict, WHOLE_API } from './results.js';

const LIKELY_CAUSES: Record<number, string> = {
  401: 'the credential was refused, or none was sent',
  402: 'the account lacks funds',
  403: 'the credential may not do this',
  404: 'the record or the route was not found',
  409: 'the state of a record does not allow it',
};

/** `obstacles` holds why no valid request could be sent to an operation. */
export function coverageOf(session: Session, operations: Operation[], obstacles: Map<Operation, string>): Coverage {
  const unreached = operations
    .filter((operation) => !session.reached.has(operation))
    .map((operation) => ({
      operation: operation.name,
      cause: session.masker.text(
        session.forbids(operation) ?? obstacles.get(operation) ?? refusalOf(session, operation),
      ),
    }));
  return { operations: operations.length, reached: operations.length - unreached.length, unreached };
}

function refusalOf(session: Session, operation: Operation): string {
  const first = session.exchanges.find(({ draft }) => draft.operation === operation);
  if (!first) return 'the run ended its credential before it got there';
  const { status } = first;
  const guess = [401, 402, 409].includes(status) ? undefined : guessIn(session, first);
  const cause = status >= 500 ? 'the server failed' : (guess ?? LIKELY_CAUSES[status] ?? 'the request was refused');
  return `${cause} (${session.masker.reply(first).slice(0, 160)})`;
}

/** A document that leaves out `security` makes every request go without a credential. */
export function unsentCredentials({ keyring, presented, api }: Session, operations: Operation[]): string[] {
  const given = [...keyring.all, ...keyring.strangers];
  const unsent = new Set(given.map(({ scheme }) => scheme).filter((scheme) => !presented.has(scheme)));
  return [...unsent].map((scheme) => {
    const isTaken = api.operations.some(({ security }) => security.some((requirement) => scheme in requirement));
    const why = isTaken
      ? `none of the ${operations.length} operations that were checked was called with it`
      : 'no operation lists it under `security`. Add that to the document, or send it with --header';
    return `A ${scheme} credential was given and never sent: ${why}.`;
  });
}

/** Makes `--min-coverage` a result like any other, so that every report shows it. */
export function withCoverageCheck(suite: Suite, percent: number | undefined): Suite {
  const { coverage } = suite;
  if (percent === undefined || !coverage) return suite;
  const { reached, operations } = coverage;
  const subject = {
    operation: WHOLE_API,
    family: 'envelope',
    check: 'enough operations get a success',
    pointer: '/paths',
  } as const;
  const verdict: Verdict =
    reached * 100 >= percent * operations
      ? { outcome: 'passed' }
      : {
          outcome: 'failed',
          cause: 'Too few operations got a success',
          expected: `${percent}% or more`,
          actual: `${reached} of ${operations}`,
        };
  return { ...suite, results: [...suite.results, { ...subject, ...verdict }] };
}
