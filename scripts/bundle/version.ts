import { isJsonObject } from '../../templates/runtime/values/json.js';
import type { DocumentFile } from '../read/files.js';
import { errorAt, placeOf } from '../read/places.js';

export function isSwagger(document: unknown): boolean {
  return isJsonObject(document) && document.openapi === undefined && document.swagger !== undefined;
}

/** Refuses a root file that is not OpenAPI 3.0 to 3.2 or Swagger 2, before any of its references is followed. */
export function checkVersion({ value, source }: DocumentFile): void {
  const start = { source, offset: 0 };
  if (!isJsonObject(value))
    throw errorAt(start, 'this is not an OpenAPI document, which is a mapping with an openapi field');
  if (isSwagger(value)) {
    if (/^2(\.0)*$/.test(String(value.swagger).trim())) return;
    throw errorAt(placeOf(value, 'swagger'), 'this version of Swagger is not supported; 2.0 is');
  }
  if (value.openapi === undefined) {
    const hint = value.overlay === undefined ? 'it has no openapi field' : 'it is an overlay, so pass it to --overlay';
    throw errorAt(start, `this is not an OpenAPI document: ${hint}`);
  }
  const place = placeOf(value, 'openapi');
  const version = place?.spelling ?? (typeof value.openapi === 'string' ? value.openapi.trim() : '');
  if (!/^3\.[012](\.\d+(-.+)?)?$/.test(version)) {
    throw errorAt(place, `OpenAPI version ${JSON.stringify(version)} is not supported; 3.0, 3.1 and 3.2 are`);
  }
  value.openapi = version.length === 3 ? `${version}.0` : version;
}
