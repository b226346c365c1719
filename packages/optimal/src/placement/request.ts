import { PolymatError, type Complex, type Matrix, type Point } from '@polymat/poly-core';
import type { Pair } from '../problem/hidden-modes.js';
import type { Wording } from '../problem/pair.js';

/** What both methods start from. */
export interface PlacementProblem<T> {
  /** The pair on its controllable subspace. */
  readonly reached: Pair<T>;
  /** The columns that span that subspace, in the given states. */
  readonly basis: Matrix<T>;
  /** The state matrix of the modes that no gain moves. */
  readonly hidden: Matrix<T>;
  readonly poles: readonly Point<T>[];
  readonly wording: Wording;
}

/** A gain for the controllable part. */
export interface Placed<T> {
  readonly F: Matrix<T>;
  /** The modes that the poles replace, if these are fewer than the states. */
  readonly moved?: Complex[];
}

/** More poles were asked for than can move, and they do not hold the fixed `modes`. */
export function tooManyPoles<T>(
  { reached, poles, wording }: PlacementProblem<T>,
  modes: string,
): PolymatError {
  const movable = reached.A.rows;
  return new PolymatError(
    'no-solution',
    `The ${poles.length} poles cannot be placed: ${wording.misses} ${modes}, so no ${wording.gain} ` +
      `moves that. List it among the poles${movable > 0 ? `, or give at most ${movable}` : ''}.`,
  );
}
