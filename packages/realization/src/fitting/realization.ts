import type { Matrix, RightFraction, Warning } from '@polymat/poly-core';

/** A minimal model that was found from data, with its right coprime fraction. */
export interface Realization<T> extends RightFraction<T> {
  readonly A: Matrix<T>;
  readonly B: Matrix<T>;
  readonly C: Matrix<T>;
  readonly D: Matrix<T>;
  /** The number of states. */
  readonly order: number;
  /** One for each input, ascending: the column degrees of `Dr`. */
  readonly controllabilityIndices: number[];
  /** One for each output, ascending. */
  readonly observabilityIndices: number[];
  /** In `R` and `C`, those that decided the order, descending. */
  readonly singularValues?: number[];
  /** In `R` and `C`, the largest error over the largest datum, in the Frobenius norm. */
  readonly residual?: number;
  readonly warnings: readonly Warning[];
}
