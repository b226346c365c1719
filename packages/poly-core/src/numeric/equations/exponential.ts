import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { exponentOf, negated, rescale } from '../balancing/fit.js';
import { equalizeNorms } from '../balancing/osborne.js';
import { Dense, finiteNorm, rangeError } from '../dense/dense.js';
import { multiply } from '../dense/product.js';
import { solveSquare } from '../orthogonal/lu.js';

/** For a norm below 1.5, the Padé approximant of this degree is exact in double precision. */
const DEGREE = 9;

/** exp(A) in `R` or `C`, by scaling, a Padé approximant, and squaring. */
export function matrixExponential<T>(A: Matrix<T>, context: Context = {}): Matrix<T> {
  requireSquare('A', A);
  const M = Dense.of(A);
  const units = negated(equalizeNorms(M, M.rows, 0, context));
  const squarings = Math.max(exponentOf(finiteNorm(M)), 0);
  M.scale(2 ** -squarings);

  let power = Dense.identity(M.rows, M.complex);
  const [numerator, denominator] = [power.copy(), power.copy()];
  for (let k = 1, coefficient = 1; k <= DEGREE; k++) {
    coefficient *= (DEGREE - k + 1) / (k * (2 * DEGREE - k + 1));
    power = multiply(power, M, context);
    numerator.add(power, coefficient);
    denominator.add(power, k % 2 === 0 ? coefficient : -coefficient);
  }
  let result = solveSquare(denominator, numerator, context);
  if (!result) throw rangeError();
  for (let k = 0; k < squarings; k++) {
    poll(context, 'squarings', k, squarings);
    result = multiply(result, result, context);
  }
  result = rescale(result, units, units);
  finiteNorm(result);
  return result.toMatrix(A.field);
}
