import { fieldMatrix, type Matrix } from '../../algebra/matrices/matrix.js';
import type { Time } from '../../algebra/polynomials/time.js';
import type { PlainMatrix } from '../../algebra/scalars/plain-values.js';
import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { maximum } from '../../base/arrays/sequences.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError, requireChoice } from '../../base/runtime/error.js';
import { Dense } from '../dense/dense.js';
import { addProduct } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { noBorder } from '../orthogonal/eigenvalues.js';
import { substituteBack } from '../orthogonal/lu.js';
import { reduceToSchur } from '../orthogonal/qz.js';
import { decideRank } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';

export interface EquationOptions {
  /** Which of the two forms of the equation is meant; by default the time of A, and else `continuous`. */
  readonly time?: Time;
}

export function isDiscrete<T>(A: Matrix<T>, options: EquationOptions): boolean {
  const time = options.time ?? A.timebase?.time ?? 'continuous';
  return requireChoice('time', time, ['continuous', 'discrete']) === 'discrete';
}

/**
 * The X with A·X + X·Aᴴ + Q = 0, or in discrete time with A·X·Aᴴ − X + Q = 0, in `R` or `C`
 * (Bartels and Stewart 1972). Refuses with `singular` if the solution is not unique.
 */
export function solveLyapunov<T>(
  A: Matrix<T>,
  weight: Matrix<T> | PlainMatrix<T>,
  options: EquationOptions = {},
  context: Context = {},
): Matrix<T> {
  requireNoMisspeltOptions('solveLyapunov', options, ['time']);
  const Q = fieldMatrix(A.field, weight);
  requireSquare('A', A);
  requireShape('Q', Q, A);
  const discrete = isDiscrete(A, options);
  const size = A.rows;
  const T = Dense.of(A).copy(true);
  const UH = Dense.identity(size, true);
  const values = reduceToSchur({ ...noBorder(T), A: T, B: UH }, true, context);

  const largest = maximum(values.map(complexes.abs), 0);
  const question = { subject: 'the Lyapunov operator', size, norm: discrete ? 1 : largest };
  const gaps = values.flatMap((a) =>
    values
      .map(complexes.conjugate)
      .map((b) =>
        complexes.abs(
          discrete ? complexes.sub(complexes.mul(a, b), complexes.one) : complexes.add(a, b),
        ),
      ),
  );
  if (size > 0 && decideRank([gaps.reduce((a, b) => Math.min(a, b))], question, context) === 0) {
    const message = 'Two eigenvalues of A mirror each other in the stability boundary';
    throw new PolymatError(
      'singular',
      `${message}, so the Lyapunov equation has no unique solution.`,
    );
  }

  // In the Schur basis each column of X follows from the later ones by a triangular system.
  const X = multiply(multiply(UH, Dense.of(Q), context), UH.adjoint(), context).scale(-1);
  for (let j = size - 1; j >= 0; j--) {
    poll(context, 'columns', size - j, size);
    const column = X.columnBlock(j, j + 1);
    const later = multiply(X.columnBlock(j + 1), T.block(j, j + 1, j + 1, size).adjoint());
    const pivot = complexes.conjugate(values[j]);
    if (discrete) addProduct(column, T, later, -1);
    else column.add(later, -1);
    const shifted = discrete
      ? T.copy().scale(pivot.re, pivot.im).shift(complexes.neg(complexes.one))
      : T.copy().shift(pivot);
    substituteBack(shifted, column, context);
  }
  return multiply(multiply(UH.adjoint(), X, context), UH, context).toMatrix(A.field);
}
