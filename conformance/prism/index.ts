import type { Api } from '../../scripts/model/types.js';
import { skipIfMissing } from '../peers/installed.js';
import type { Result } from '../results.js';
import type { CheckOptions } from '../run-checks.js';
import type { Target } from '../target.js';
import { checkClient, type PrismCheckOptions } from './check-client.js';
import { checkProxied } from './proxy.js';

export function checkAgainstPrism(api: Api, options: PrismCheckOptions): Promise<Result[]> {
  return checkClient(api, options).catch(skipIfMissing);
}

export function checkThroughProxy(api: Api, options: CheckOptions, target: Target): Promise<Result[]> {
  return checkProxied(api, options, target).catch(skipIfMissing);
}
