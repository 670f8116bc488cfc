import type { Api } from '../../../scripts/model/types.js';
import { type Exchange, succeeded } from '../../http/read-reply.js';
import { NoReply } from '../../http/transmit.js';
import { type Prism, startPrism } from '../../mock/prism-server.js';
import { objectionsTo } from '../../mock/violations.js';
import type { Result } from '../../run/results.js';
import type { CheckOptions } from '../../run/run-checks.js';
import type { SandboxTarget } from '../../run/target.js';
import { Mismatch, Skip } from '../../run/verdicts.js';
import { type Scenario, scenariosOf } from '../scenarios.js';
import { Stage } from '../stage.js';

/** Sends each scenario to a sandbox through Prism's validating proxy. Prism alone judges. */
export async function checkProxied(api: Api, options: CheckOptions, target: SandboxTarget): Promise<Result[]> {
  const stage = new Stage(api, target, options);
  const sandbox = await stage.listen();
  let prism: Prism | undefined;
  try {
    const proxy = await startPrism(api, { upstream: sandbox.url });
    prism = proxy;
    for (const scenario of scenariosOf(api, options.operations)) {
      // Prism answers broken JSON itself.
      if (scenario.provocation?.kind === 'malformedBody') continue;
      const subject = { ...scenario.subject, check: `Prism passes the ${scenario.subject.check}` };
      await stage.recorder.record(subject, () => play(stage, proxy, scenario));
    }
    return stage.recorder.results;
  } finally {
    await prism?.close();
    await sandbox.close();
  }
}

async function play(stage: Stage, prism: Prism, scenario: Scenario): Promise<void> {
  const prepared = await stage.prepare(scenario);
  const reply = await prism.send({ ...prepared.request, url: prism.url + stage.pathOf(prepared) }).catch((error) => {
    throw error instanceof NoReply ? new Mismatch('a reply', undefined, error.message) : error;
  });
  const exchange: Exchange = { ...prepared, ...reply };
  const excuse = await stage.settle(scenario, exchange);

  const { request, response, failure } = objectionsTo(exchange);
  if (response ?? failure)
    throw new Mismatch(
      'a reply that fits the spec',
      exchange,
      `${reply.status}, and Prism says: ${response ?? failure}`,
    );
  if (request && succeeded(exchange))
    throw new Mismatch('a refusal of an invalid request', exchange, `${reply.status}, and Prism says: ${request}`);
  const isReached = scenario.provocation ? reply.status === scenario.status : succeeded(exchange);
  if (!isReached) throw new Skip(excuse ?? `the sandbox answered ${reply.status}, which Prism does not object to`);
}
