import { Matrix, tabulate } from '@polymat/poly-core';

/**
 * X ↦ A·X by the nonzero entries of both alone. A long chain of states takes many such products, and
 * in doubles a state that overflows unseen does no harm.
 */
export function sparseProduct<T>(A: Matrix<T>): (X: Matrix<T>) => Matrix<T> {
  const { field, rows, columns, entries } = A;
  const pattern = tabulate(rows, (i) => {
    const places: number[] = [];
    for (let k = 0; k < columns; k++) if (!field.isZero(entries[i * columns + k])) places.push(k);
    return places;
  });
  return (X) =>
    Matrix.build(field, rows, X.columns, (i, j) => {
      let total = field.zero;
      for (const k of pattern[i]) {
        const x = X.entries[k * X.columns + j];
        if (!field.isZero(x)) total = field.add(total, field.mul(entries[i * columns + k], x));
      }
      return total;
    });
}
