import type { Api } from '../../../scripts/model/types.js';
import type { Result } from '../../run/results.js';
import type { CheckOptions } from '../../run/run-checks.js';
import type { SandboxTarget } from '../../run/target.js';
import { skipIfMissing } from '../installed.js';
import { checkClient, type PrismCheckOptions } from './check-client.js';
import { checkProxied } from './proxy.js';

export function checkAgainstPrism(api: Api, options: PrismCheckOptions): Promise<Result[]> {
  return checkClient(api, options).catch(skipIfMissing);
}

export function checkThroughProxy(api: Api, options: CheckOptions, target: SandboxTarget): Promise<Result[]> {
  return checkProxied(api, options, target).catch(skipIfMissing);
}
