import type { Operation } from '../../../scripts/model/types.js';
import type { Scenario } from '../scenarios.js';

/**
 * An OpenAPI 3.0 document, which is the latest that Dredd reads, with the status, media type and required headers that
 * a scenario expects. Dredd makes one transaction of each response, so each scenario gets a path of its own: its index.
 * The hooks fill in the request, which needs real ids and a fresh signature.
 */
export function dreddView(scenarios: Scenario[]): string {
  const paths = scenarios.map(({ operation, response, status }, index) => {
    const required = response.headers.filter((header) => header.required);
    const mediaType = soleMediaType(operation, response.contents);
    const expected = {
      description: '',
      headers: Object.fromEntries(required.map(({ name }) => [name, {}])),
      ...(mediaType && { content: { [mediaType]: {} } }),
    };
    return [`/${index}`, { [operation.method.toLowerCase()]: { responses: { [status]: expected } } }];
  });
  const info = { title: 'Scenarios', version: '1' };
  return JSON.stringify({ openapi: '3.0.3', info, paths: Object.fromEntries(paths) }, null, 1);
}

function soleMediaType({ method }: Operation, contents: Scenario['response']['contents']): string | undefined {
  const [only, other] = contents;
  return other || method === 'HEAD' || only?.mediaType.includes('*') ? undefined : only?.mediaType;
}
