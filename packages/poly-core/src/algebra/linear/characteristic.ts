import { requireSquare } from '../../base/arrays/grid.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { choosePrimitive } from '../fields/engine.js';
import type { Matrix } from '../matrices/matrix.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { modularCharacteristicPolynomial } from './modular-determinants.js';

/** det(sI − A) */
export function characteristicPolynomial<T>(A: Matrix<T>, context: Context = {}): Polynomial<T> {
  requireSquare('A', A);
  return choosePrimitive(A.field, 'characteristicPolynomial', {
    generic: berkowitz<T>,
    modular: modularCharacteristicPolynomial,
  })(A, context);
}

/**
 * Berkowitz's algorithm, which never divides. Bordering M by a column c, a row r and a corner a
 * multiplies its characteristic polynomial by the series s − a − Σ r·Mᵏ·c / sᵏ⁺¹.
 */
function berkowitz<T>(A: Matrix<T>, context: Context): Polynomial<T> {
  const { field } = A;
  let polynomial = Polynomial.one(field);
  for (let size = 0; size < A.rows; size++) {
    poll(context, 'leading blocks', size, A.rows);
    const left = A.sliceRows(0, size + 1).sliceColumns(0, size);
    const series = [field.one, field.neg(A.get(size, size))];
    let column = A.selectColumns([size]).sliceRows(0, size);
    for (let k = 0; k < size; k++) {
      const product = left.mul(column);
      series.push(field.neg(product.get(size, 0)));
      column = product.sliceRows(0, size);
    }
    polynomial = polynomial.mul(new Polynomial(field, series.reverse())).shift(-size);
  }
  return polynomial;
}
