import { toPointer } from '../../../templates/runtime/values/pointer.js';
import type { Api, Direction, Document } from '../../model/types.js';
import { type Change, type Impact, matchBy, type Pair, pick, rolesOf, SIDES, type Witness } from '../change.js';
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
    const { sent } = rolesOf(SIDES, direction ?? 'request');
    return pick(
      SIDES,
      (side) => new SchemaReader(documents[side], side, side === sent ? 'sent' : 'taken', direction, fingerprints),
    );
  };

  const onWire = (['request', 'response'] as const).flatMap((direction) => {
    const solver = new Solver();
    const travelling = uses.filter((use) => use.direction === direction);
    return weigh(findEdits(travelling, direction, readersFor(direction), solver), solver, documents);
  });

  // Callers import every named schema, so one that loses a field breaks them though no operation may use it.
  const told = new Set(onWire.map(({ at }) => at.pointer));
  const inTypes = findEdits(exportedTypes(apis), 'request', readersFor(), new Solver())
    .filter(([, edit]) => edit.losesField || !told.has(edit.at.pointer))
    .map(([, edit]) => described(edit, edit.losesField ? 'breaking' : 'compatible'));
  return [...onWire, ...inTypes];
}

function weigh(edits: [Site, Edit][], solver: Solver, documents: Pair<Document>): Change[] {
  // An edit to a shared schema is met at many sites, and one witness is enough.
  const witnesses = new Map<string, Witness>();
  return edits.map(([site, edit]): Change => {
    const key = JSON.stringify([edit.message, edit.at]);
    const harm = witnesses.get(key) ?? (edit.victims ? harmOf(site, edit.victims, solver, documents) : 'none');
    const change = {
      ...described(edit, harm === 'none' && !edit.verdict ? 'compatible' : 'breaking'),
      affects: endpointsOf(site),
    };
    if (typeof harm !== 'object')
      return change.impact === 'breaking' && edit.verdict !== 'breaking' ? { ...change, unproven: true } : change;
    witnesses.set(key, harm);
    return { ...change, witness: harm };
  });
}

function described({ rule, message, at, namesSchema }: Edit, impact: Impact): Change {
  return { impact, rule, message, affects: [], at, namesSchema };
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
