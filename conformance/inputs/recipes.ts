import type { Api, Operation } from '../../scripts/model/types.js';
import { sourcesOf } from '../inference/sources.js';
import { ordinaryValues } from './arbitraries.js';
import type { Freshness } from './fresh.js';

/** One way to build a valid request. A schema does not say all that a server wants, so several are tried. */
export interface Recipe {
  fresh: Freshness;
  /** In place of the example. */
  body?: unknown;
  /** Leave out the foreign keys that the body does not need. */
  bare?: boolean;
  /** Name records of this run's own, where a listed one would do. */
  own?: boolean;
  /** Calls that bring a record into the state that is needed, as paying comes before refunding. */
  steps?: Operation[];
}

const GENERATED_BODIES = 6;
const MOST_STEPS = 4;

export function firstRecipe(api: Api, operation: Operation): Recipe {
  return { fresh: hasTrustedExample(api, operation) ? 'references' : 'names' };
}

/** A spec that was written for these checks has examples that work as they are. */
function hasTrustedExample(api: Api, { body }: Operation): boolean {
  return api.declaresErrors && Object.keys(body?.contents[0]?.examples ?? {}).length > 0;
}

/** The recipes to try in turn, plainest first. */
export function* recipesFor(api: Api, operation: Operation): Generator<Recipe> {
  const first = firstRecipe(api, operation);
  yield first;
  const sources = sourcesOf(api, operation).flat();
  const content = operation.body?.contents[0];
  if (!operation.writes && sources.some(({ makes }) => makes)) yield { ...first, own: true };
  if (content && operation.writes) {
    const levels: Freshness[] = first.fresh === 'names' ? ['all', 'references', 'none'] : ['none', 'names'];
    for (const fresh of levels) yield { fresh };
  }
  if (hasTrustedExample(api, operation)) return;
  if (content) yield { ...first, bare: true };

  const actions = [...new Set(sources.flatMap(({ resource, makes }) => (makes && resource?.actions) || []))];
  const steps = actions.filter((each) => each !== operation).slice(0, MOST_STEPS);
  for (const step of steps) yield { ...first, own: true, steps: [step] };
  for (const step of steps)
    for (const next of steps) if (next !== step) yield { ...first, own: true, steps: [step, next] };
  if (steps.length > 2) yield { ...first, own: true, steps };
  for (const body of content ? ordinaryValues(api, content.schema, 1, GENERATED_BODIES) : [])
    yield { fresh: 'all', body };
}
