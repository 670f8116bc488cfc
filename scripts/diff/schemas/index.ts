import { toPointer } from '../../../templates/runtime/values/pointer.js';
import type { Api, Direction } from '../../model/types.js';
import { type Change, matchBy, type Pair, pick, type Side } from '../change.js';
import { Solver } from '../logic/solver.js';
import { Fingerprints } from './fingerprints.js';
import { SchemaReader } from './reader.js';
import type { Edit, Site, Use } from './site.js';
import { findEdits } from './walk.js';
import { harmOf } from './witness.js';

/** Compares what the schemas of each use accept, and the fields of the exported types. */
export function compareSchemas(apis: Pair<Api>, uses: Use[]): Change[] {
  const documents = pick(apis, ({ document }) => document);
  const fingerprints = new Fingerprints(documents);
  const readersFor = (direction?: Direction): Pair<SchemaReader> => {
    const sender: Side = direction === 'response' ? 'after' : 'before';
    const reader = (side: Side) =>
      new SchemaReader(documents[side], side, side === sender ? 'sent' : 'taken', direction, fingerprints);
    return { before: reader('before'), after: reader('after') };
  };

  const changes = (['request', 'response'] as const).flatMap((direction) => {
    const solver = new Solver();
    const edits = findEdits(
      uses.filter((use) => use.direction === direction),
      direction,
      readersFor(direction),
      solver,
    );
    const witnessed = new Map<string, Pick<Change, 'impact' | 'witness'>>();
    return edits.map(([site, edit]): Change => {
      const change = { ...described(edit), affects: endpointsOf(site) };
      const key = JSON.stringify([edit.message, edit.at]);
      const known = witnessed.get(key);
      if (known) return { ...change, ...known };
      const harm = edit.victims ? harmOf(site, edit.victims, solver, documents) : 'none';
      if (typeof harm === 'object')
        return { ...change, ...witnessed.set(key, { impact: 'breaking', witness: harm }).get(key) };
      if (edit.verdict === 'breaking') return { ...change, impact: 'breaking' };
      return harm === 'unproven' || edit.verdict ? { ...change, impact: 'breaking', unproven: true } : change;
    });
  });

  // Callers import every named schema, so one that loses a field breaks them though no operation may use it.
  const told = new Set(changes.map(({ at }) => at.pointer));
  const ofTypes = findEdits(exportedTypes(apis), 'request', readersFor(), new Solver()).flatMap(
    ([, edit]): Change[] => {
      if (edit.rule === 'property-removed' && edit.verdict) return [{ ...described(edit), impact: 'breaking' }];
      return told.has(edit.at.pointer) ? [] : [described(edit)];
    },
  );
  return [...changes, ...ofTypes];
}

function described({ rule, message, at, namesSchema }: Edit): Change {
  return { impact: 'compatible', rule, message, affects: [], at, namesSchema };
}

function endpointsOf(start: Site): string[] {
  const sites = new Set([start]);
  for (const { holders } of sites) for (const { site } of holders) sites.add(site);
  return [...new Set([...sites].flatMap(({ uses }) => uses.flatMap(({ endpoint }) => endpoint ?? [])))];
}

function exportedTypes(apis: Pair<Api>): Use[] {
  const { kept } = matchBy(
    pick(apis, ({ schemas }) => schemas),
    ({ key }) => key,
  );
  return kept.map((pair) => ({
    part: `\`${pair.after.key}\``,
    direction: 'request',
    schemas: pick(pair, ({ key, schema }) => ({ schema, pointer: toPointer(['components', 'schemas', key]) })),
  }));
}
