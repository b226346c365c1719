import type { FloatField } from '../../algebra/fields/field.js';
import { solveLinear } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Context } from '../../base/runtime/context.js';
import { roundingLevel } from '../ranks/rank-rule.js';

/**
 * E⁻¹·M in `R` and `C`, or `null` if E is singular. An entry below its own rounding error is zero,
 * since balancing would take that noise for a coupling in a small unit. The bound is Skeel's,
 * ε·|E⁻¹|·(|E|·|X| + |M|), which follows all units and holds after one step of refinement.
 */
export function divideByMass<T>(E: Matrix<T>, M: Matrix<T>, context: Context): Matrix<T> | null {
  const field = E.field as FloatField<T>;
  const inverse = solveLinear(E, Matrix.identity(field, E.rows), context);
  if (!inverse) return null;
  const rough = inverse.mul(M, context);
  const X = rough.add(inverse.mul(M.sub(E.mul(rough, context)), context));
  const size = (matrix: Matrix<T>): Matrix<T> => matrix.map((a) => field.fromNumber(field.abs(a)));
  const bound = size(inverse).mul(size(E).mul(size(rough), context).add(size(M)), context);
  const rounding = roundingLevel(E.rows);
  return X.map((x, i, j) =>
    field.abs(x) > rounding * field.abs(bound.get(i, j)) ? x : field.zero,
  );
}
