import {
  PolymatError,
  PolynomialMatrix,
  type Context,
  type Matrix,
  type Point,
  type RightFraction,
} from '@polymat/poly-core';
import type { Series } from '../infinity/series.js';
import type { Interactor } from '../infinity/structure.js';

/** What a method gets: a plant of full row rank whose B* has not. */
export interface Problem<T> {
  readonly G: Series<T>;
  /** The triangular interactor of G. */
  readonly interactor: Interactor<T>;
  /** The constant rows E for which [G; E] is square, and has the interactor diag(L, I). */
  readonly completion: Matrix<T>;
  /** G = Nr·Dr⁻¹ */
  readonly fraction: () => RightFraction<T>;
  /** How to reduce a matrix. A canonical form would take rounding errors for pivots. */
  readonly reduction: 'auto' | 'elementary';
  /** The poles for a precompensator with that many. */
  readonly poles: (count: number) => Point<T>[];
}

/** A method gives the precompensator as a right fraction. */
export type Design = <T>(problem: Problem<T>, context: Context) => RightFraction<T>;

/** Dr⁻¹ as a fraction. */
export function inverseOf<T>(Dr: PolynomialMatrix<T>): RightFraction<T> {
  return { Nr: PolynomialMatrix.identity(Dr.field, Dr.rows), Dr };
}

/** The poles for the papers' methods, which give each pole a real lag of its own. */
export function polesInField<T>({ G: { field }, poles }: Problem<T>, count: number): T[] {
  const points = poles(count);
  if (points.every(({ im }) => field.isZero(im))) return points.map(({ re }) => re);
  const message =
    'This method places only poles of the field itself. The method auto takes conjugate pairs.';
  throw new PolymatError('assumption', message);
}
