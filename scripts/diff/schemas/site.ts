import type { Pointer } from '../../../templates/runtime/conventions.js';
import type { Direction, Schema } from '../../model/types.js';
import type { Change, Pair } from '../change.js';
import type { Formula } from '../logic/formula.js';
import type { Shape } from '../logic/shapes.js';
import type { Solver } from '../logic/solver.js';
import type { SchemaReader } from './reader.js';

/** A schema that both versions give to a body, parameter or header, or that both export as a type. */
export interface Use {
  /** An exported type has none. */
  endpoint?: string;
  /** Such as "the request body". */
  part: string;
  direction: Direction;
  schemas: Pair<{ schema: Schema; pointer: Pointer }>;
}

/** A place in a value, with what each version says of it. */
export interface Site {
  formulas: Pair<Formula>;
  /** The use through which it was first reached, and the way from there, such as `lines[].price`. */
  use: Use;
  path: string;
  pointers: Pair<Pointer>;
  /** The uses whose whole value it is. */
  uses: Use[];
  /** The places that hold it, nearest to a use first. */
  holders: Holder[];
}

export interface Holder {
  site: Site;
  /** Turns what is true of the part into what is true of a holder that is refused because of it. */
  around(part: Formula): Formula;
}

/** One difference at a site. */
export interface Edit extends Pick<Change, 'rule' | 'message' | 'at' | 'namesSchema'> {
  /** True of the values that it would make the reader refuse. There may be none. */
  victims?: Formula;
  /** Set when it counts as a break whether or not a value is refused. */
  verdict?: 'breaking' | 'unproven';
  /** The generated type loses a field. */
  losesField?: boolean;
}

/** What the comparisons at one site work with. */
export interface Visit {
  site: Site;
  direction: Direction;
  solver: Solver;
  readers: Pair<SchemaReader>;
  edit(edit: Edit): void;
  /** Goes on to a part of the value. `step` lengthens the path. */
  descend(step: string, formulas: Pair<Formula>, around: Holder['around']): void;
}

/** An alternative of the old schema, and the one of the new schema that stands for it. */
export interface Match {
  shapes: Pair<Shape>;
  /** True of what the sender's alternative allows and no other alternative of the reader's takes. */
  exposed: Formula;
}
