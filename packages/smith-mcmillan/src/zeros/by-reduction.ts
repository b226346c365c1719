import {
  isStateSpace,
  transferOf,
  type Context,
  type SplitSystem,
  type System,
} from '@polymat/poly-core';
import { diagonalOfOutline, multiply, type Diagonal } from '../diagonal/diagonal.js';
import { outlineOf, type Outline } from '../diagonal/outline.js';
import type { ExactPoints } from './exact-result.js';
import { hiddenModes } from './hidden-modes.js';

/** The points, with the work on the way to them that other invariants can use. */
export interface Reduction<T> extends ExactPoints<T> {
  readonly outline: Outline<T>;
  readonly diagonal: Diagonal<T>;
  readonly minimal?: SplitSystem<T>;
}

/** The diagonal of the small matrix G, and the hidden modes from constant matrices alone. */
export function pointsByReduction<T>(system: System<T>, context: Context): Reduction<T> {
  const G = transferOf(system, context);
  const outline = outlineOf(G, context, isStateSpace(system) ? system.A.rows : undefined);
  const diagonal = diagonalOfOutline(outline, context);
  const { rank } = outline;
  const poles = multiply(G.field, diagonal.denominators);
  const zeros = multiply(G.field, diagonal.numerators);
  const hidden = isStateSpace(system)
    ? hiddenModes(system, { rank, poles, zeros }, context)
    : undefined;
  return {
    rank,
    isProper: G.isProper(),
    polynomials: { poles, zeros, ...hidden?.polynomials },
    outline,
    diagonal,
    minimal: hidden?.minimal,
  };
}
