import { Matrix, Polynomial, type Context, type PolynomialMatrix } from '@polymat/poly-core';

/** Each entry modulo f. For many short entries, that is one product by the table of sᵏ mod f. */
export function remainders<T>(
  M: PolynomialMatrix<T>,
  f: Polynomial<T>,
  context: Context,
): PolynomialMatrix<T> {
  const { field, entries } = M;
  const length = M.degree + 1;
  if (length <= f.degree) return M;
  if (entries.length < 2 * length) return M.map((entry) => entry.remainder(f));
  const powers = [Polynomial.one(field)];
  while (powers.length < length) powers.push(powers[powers.length - 1].shift(1).remainder(f));
  const table = Matrix.build(field, length, f.degree, (k, j) => powers[k].coefficient(j));
  const coefficients = Matrix.build(field, entries.length, length, (i, k) =>
    entries[i].coefficient(k),
  );
  const reduced = coefficients.mul(table, context);
  return M.map((_, i, j) => new Polynomial(field, reduced.row(i * M.columns + j)));
}
