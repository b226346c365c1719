import {
  constantRank,
  Matrix,
  Polynomial,
  poll,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** Beyond this degree the constant matrix is larger than the elimination that it would spare. */
const LARGEST_DEGREE = 12;

/**
 * Whether the mean rank of M at the roots of a squarefree f of low degree is the given one.
 * The ranks at the roots add up to that of the constant matrix M(F), for the companion F of f.
 */
export function hasRankAtRoots<T>(
  M: PolynomialMatrix<T>,
  f: Polynomial<T>,
  rank: number,
  context: Context,
): boolean {
  const { field, rows, columns, entries } = M;
  const { degree } = f;
  if (degree > LARGEST_DEGREE) return false;
  const length = M.degree + 1;
  const powers = [Polynomial.one(field)];
  while (powers.length < length + degree) {
    poll(context, 'powers', powers.length, length + degree);
    powers.push(powers[powers.length - 1].shift(1).remainder(f));
  }
  const coefficients = Matrix.build(field, entries.length, length, (entry, k) =>
    entries[entry].coefficient(k),
  );
  const companionPowers = Matrix.build(field, length, degree * degree, (k, position) =>
    powers[k + Math.floor(position / degree)].coefficient(position % degree),
  );
  const blocks = coefficients.mul(companionPowers, context);
  const value = Matrix.build(field, rows * degree, columns * degree, (i, j) =>
    blocks.get(
      Math.floor(i / degree) * columns + Math.floor(j / degree),
      (j % degree) * degree + (i % degree),
    ),
  );
  return constantRank(value, context) === rank * degree;
}
