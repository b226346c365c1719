import { poll, type Context } from '../../base/runtime/context.js';
import { choosePrimitive } from '../fields/engine.js';
import { byRowDegree } from '../forms/sides.js';
import { nullSpace } from '../linear/null-space.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { Polynomial } from '../polynomials/polynomial.js';
import type { Reduction } from './reduce.js';

/**
 * Row reduction by null vectors of the leading coefficients. Basilio (2002), algorithm 2, which is
 * written for columns. Rows that become zero are set aside.
 */
export function reduceByNullSpaces<T>(A: PolynomialMatrix<T>, context: Context): Reduction<T> {
  return choosePrimitive(A.field, 'reduceByNullSpaces', { generic: reduceByEchelon<T> })(
    A,
    context,
  );
}

function reduceByEchelon<T>(A: PolynomialMatrix<T>, context: Context): Reduction<T> {
  const { field } = A;
  let [R, U] = [A, PolynomialMatrix.identity(field, A.rows)];
  for (let step = 0; ; step++) {
    poll(context, 'null vectors', step);
    const degrees = R.rowDegrees();
    const order = byRowDegree(R).filter((i) => degrees[i] >= 0);
    const Y = nullSpace(R.leadingRowCoefficients().selectRows(order).transpose(), context);
    if (Y.columns === 0) return { R, U };

    // In echelon order the null vectors end in distinct rows, so the step is triangular.
    const rows = PolynomialMatrix.identity(field, A.rows).toArray();
    for (const y of Y.transpose().toArray()) {
      const target = order[y.findLastIndex((a) => !field.isZero(a))];
      order.forEach((i, k) => {
        rows[target][i] = Polynomial.monomial(field, degrees[target] - degrees[i], y[k]);
      });
    }
    const E = PolynomialMatrix.from(field, rows, A.rows);
    [R, U] = [E.mul(R, context), E.mul(U, context)];
  }
}
