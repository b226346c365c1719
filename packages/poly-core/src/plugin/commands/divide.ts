import { isFloatField } from '../../algebra/fields/field.js';
import { isColumnReduced } from '../../algebra/forms/predicates.js';
import { PRODUCT_SIDES, towardsRight } from '../../algebra/forms/sides.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { divide } from '../../algebra/reduction/divide.js';
import { reduce } from '../../algebra/reduction/reduce.js';
import type { Context } from '../../base/runtime/context.js';
import { normOf } from '../../numeric/polynomial-forms/cancelled-terms.js';
import { check, checkWithinBound } from '../checks/check.js';
import { checkProduct } from '../checks/product.js';
import { defineCommand, type Check } from '../contract/contract.js';
import { input } from '../requests/inputs.js';

export const divideCommand = defineCommand({
  name: 'divide',
  summary: 'Division of polynomial matrices, with a remainder',
  inputs: {
    A: input.polynomialMatrix('the dividend'),
    B: input.polynomialMatrix('the divisor: square and nonsingular'),
    side: input.optional(
      input.choice(PRODUCT_SIDES, 'right (the default) for A = Q*B + R, or left for A = B*Q + R'),
    ),
  },
  example: { A: '[s^3 + 1, s; 2, s^2]', B: '[s + 1, 1; 0, s]' },
  run: ({ A, B, side }, { context }) => divide(A, B, { side }, context),
  verify({ A, B, side = 'right' }, result, { field, context }) {
    const [dividend, divisor, Q, R] = [A, B, result.Q, result.R].map(towardsRight(side));
    const factors = [Q.beside(R), divisor.above(PolynomialMatrix.identity(field, B.rows))];
    const [sum, ratio] = side === 'right' ? ['Q*B + R', 'R*B^-1'] : ['B*Q + R', 'B^-1*R'];
    return [
      checkProduct(`${sum} = A`, factors, dividend, context),
      checkStrictlyProper(`${ratio} is strictly proper`, R, divisor, context),
    ];
  },
});

/** R·B⁻¹ is strictly proper if R·U has lower column degrees than the column reduced B·U. */
function checkStrictlyProper<T>(
  name: string,
  R: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
): Check {
  const { field } = B;
  const { R: reduced, U } = isColumnReduced(B, context)
    ? { R: B, U: PolynomialMatrix.identity(field, B.rows) }
    : reduce(B, { side: 'column' }, context);
  const degrees = reduced.columnDegrees();
  const excess = R.mul(U, context).map((entry, _, j) => entry.shift(-degrees[j]));
  if (!isFloatField(field)) return check(name, excess.isZero());
  const error = normOf(field, excess.entries);
  const scale = normOf(field, R.entries) * normOf(field, U.entries);
  return checkWithinBound(name, error && error / scale, { size: B.rows * (U.degree + 1) }, context);
}
