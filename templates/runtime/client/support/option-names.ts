import { judgeOptionNames } from '../../values/option-names.js';
import type { Intent } from '../contracts/call.js';
import { refuse } from '../contracts/errors.js';
import { warn } from './hooks.js';
import { LIMITS } from './settings.js';

const SETTINGS = ['baseUrl', 'headers', 'sign', 'lookup', ...Object.keys(LIMITS)];

export const OPTION_NAMES = {
  client: [
    ...SETTINGS,
    'auth',
    'serverVariables',
    'fetch',
    'signingKey',
    'version',
    'hooks',
    'validate',
    'now',
    'externalAuth',
    'journal',
  ],
  call: [...SETTINGS, 'signal', 'idempotencyKey', 'security', 'stream', 'redirect'],
  clientCredentials: ['clientId', 'clientSecret', 'scopes', 'tokenUrl', 'sendIn'],
};

export function checkNames(caller: Pick<Intent, 'context' | 'name'>, options: object, known: string[]): void {
  judgeOptionNames(
    options,
    known,
    (message) => refuse(caller, message),
    (message) => warn(caller, 'unknownOption', message),
  );
}
