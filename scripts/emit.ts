import { emitClient } from '../templates/client.js';
import { emitFetchClient } from '../templates/fetch-client.js';
import { stringifyJson } from '../templates/runtime/json.js';
import { emitServer } from '../templates/server.js';
import type { SourceFiles } from '../templates/source-text.js';
import { emitTypes } from '../templates/types.js';
import { emitWebhooks } from '../templates/webhooks.js';
import type { Api, Warning } from './model/types.js';
import { emitValidators } from './validators/index.js';

/** Every file of one API's folder. */
export function emitApi(api: Api, warn: (warning: Warning) => void): SourceFiles {
  return {
    'openapi.json': `${stringifyJson(api.document, { indent: '  ' })}\n`,
    ...emitTypes(api),
    ...emitClient(api),
    ...emitFetchClient(api),
    ...emitValidators(api, warn),
    ...emitServer(api),
    ...emitWebhooks(api),
  };
}
