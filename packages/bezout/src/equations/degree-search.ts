import type { Unknown } from './coefficient-system.js';

/** How the search for a solution of Z·F = C of least degree proceeds. */
export interface DegreeSearch {
  /** The highest degree to try. */
  readonly bound: number;
  /** The degree at which an exact search starts; the bound by default. */
  readonly first?: number;
  /** Whether a solution is known to exist, so that only rounding can hide it. */
  readonly isSolvable?: boolean;
  /** The unknowns of a row of that degree. Those that decide the degree come last, ascending. */
  readonly unknownsAt: (degree: number) => Unknown[];
}
