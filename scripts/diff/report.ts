import type { Change, Pair } from './change.js';

export const ACCEPTED_FILE = 'paycontracts.accepted.yaml';

export interface PlacedChange extends Omit<Change, 'at' | 'namesSchema'> {
  /** `file:line:column`, led by the git ref when it is in the old version. */
  place: string;
  /** The reason for which this break is let through. */
  accepted?: string;
}

export interface ApiDiff {
  api: string;
  /** `documentation` when the bundle differs in nothing that callers meet. */
  status: 'unchanged' | 'documentation' | 'changed' | 'added' | 'removed';
  versions: Partial<Pair<string>>;
  /** Breaks come first. */
  changes: PlacedChange[];
  /** It breaks callers, and neither `info.version` nor the file of accepted changes says so. */
  fails: boolean;
  /** The entries of that file which match no break. */
  staleAcceptances?: { change: string; place: string }[];
}

export const isOpenBreak = ({ impact, accepted }: PlacedChange): boolean => impact === 'breaking' && !accepted;
