import type { Api } from '../../../scripts/model/types.js';
import { bodyMatchesSchema, expectRules, mediaTypeMatches } from '../../checks/reply-rules.js';
import { type Exchange, succeeded } from '../../http/read-reply.js';
import { jsonOrNothing, type Reply } from '../../http/transmit.js';
import { Mismatch, Skip } from '../../run/verdicts.js';
import type { Scenario } from '../scenarios.js';
import type { Prepared, Stage } from '../stage.js';
import type { Hooks, Transaction } from './dredd.js';

/** Hooks that write each scenario's request, and record Dredd's verdict with ours on the body. */
export function scenarioHooks(api: Api, stage: Stage, scenarios: Scenario[]): Hooks {
  const scenarioOf = ({ request }: Transaction): Scenario => scenarios[Number(request.uri.slice(1))] as Scenario;
  let preparing: Promise<Prepared>;

  return {
    async beforeEach(transaction) {
      transaction.skip = true;
      preparing = stage.prepare(scenarioOf(transaction));
      // What went wrong is recorded in `afterEach`.
      const prepared = await preparing.catch(() => undefined);
      if (!prepared) return;
      const { headers, body = '' } = prepared.request;
      Object.assign(transaction, { skip: false, fullPath: stage.pathOf(prepared) });
      Object.assign(transaction.request, { headers, body });
    },

    async beforeEachValidation(transaction) {
      const { expected, real } = transaction;
      const { operation, provocation } = scenarioOf(transaction);
      const isOtherSuccess = operation.responses.some((each) => each.success && each.status === `${real?.statusCode}`);
      if (!provocation && isOtherSuccess) expected.statusCode = `${real?.statusCode}`;
      // Dredd compares the whole header, and so would take a charset for a difference.
      const type = String(real?.headers['content-type']);
      if (type.startsWith(`${expected.headers['Content-Type']};`)) expected.headers['Content-Type'] = type;
    },

    async afterEach(transaction, lost) {
      const scenario = scenarioOf(transaction);
      await stage.recorder.record({ ...scenario.subject, check: `Dredd gets ${scenario.subject.check}` }, async () => {
        const exchange = { ...(await preparing), ...replyOf(transaction) };
        if (lost) throw new Mismatch('a reply', exchange, lost.message);
        const excuse = await stage.settle(scenario, exchange);
        if (excuse) throw new Skip(excuse);
        failUnexpectedReply(api, scenario, exchange, transaction);
      });
    },
  };
}

function replyOf({ real }: Transaction): Reply {
  const { statusCode = 0, headers = {}, body = '', bodyEncoding } = real ?? {};
  const text = Buffer.from(body, bodyEncoding).toString();
  const pairs = Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]);
  return { status: statusCode, headers: new Headers(pairs), text, json: jsonOrNothing(text) };
}

function failUnexpectedReply(
  api: Api,
  { provocation, status }: Scenario,
  exchange: Exchange,
  { test }: Transaction,
): void {
  if (!test?.valid) {
    const said = `Dredd says: ${test?.message.trim().replaceAll('\n', '; ')}`;
    throw new Mismatch(`${status} with its media type and required headers`, exchange, said);
  }
  if (!provocation && !succeeded(exchange)) throw new Mismatch('a success', exchange);
  // Dredd itself compares only the names of keys with an example's.
  expectRules([mediaTypeMatches, bodyMatchesSchema], api, exchange);
}
