import { isJsonObject } from '../../templates/runtime/values/json.js';
import type { DocumentFile } from '../read/files.js';
import { errorAt, placeOf } from '../read/places.js';
import { shellWord } from '../support/messages.js';

/** Refuses a root file that is not OpenAPI 3.0 or 3.1, before any of its references is followed. */
export function checkVersion({ value, source }: DocumentFile): void {
  const start = { source, offset: 0 };
  if (!isJsonObject(value))
    throw errorAt(start, 'this is not an OpenAPI document, which is a mapping with an openapi field');
  if (value.openapi === undefined && value.swagger !== undefined) {
    const command = `npx swagger2openapi ${shellWord(source.name)} --outfile openapi.yaml`;
    throw errorAt(placeOf(value, 'swagger'), `this is Swagger 2. Convert it to OpenAPI 3 first: ${command}`);
  }
  if (value.openapi === undefined) {
    const hint = value.overlay === undefined ? 'it has no openapi field' : 'it is an overlay, so pass it to --overlay';
    throw errorAt(start, `this is not an OpenAPI document: ${hint}`);
  }
  const place = placeOf(value, 'openapi');
  const version = place?.spelling ?? (typeof value.openapi === 'string' ? value.openapi.trim() : '');
  if (!/^3\.[01](\.\d+(-.+)?)?$/.test(version)) {
    throw errorAt(place, `OpenAPI version ${JSON.stringify(version)} is not supported; 3.0 and 3.1 are`);
  }
  value.openapi = version.length === 3 ? `${version}.0` : version;
}
