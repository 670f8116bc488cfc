import { emitFetchClient } from '../../templates/client/fetch-client.js';
import { emitClient } from '../../templates/client/index.js';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { emitServer } from '../../templates/server/index.js';
import type { SourceFiles } from '../../templates/source-text.js';
import { emitTypes } from '../../templates/types/index.js';
import { emitWebhooks } from '../../templates/webhooks/index.js';
import type { Api, Warning } from '../model/types.js';
import { emitValidators } from '../validators/index.js';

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
