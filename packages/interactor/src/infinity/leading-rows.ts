import {
  complement,
  echelon,
  lostToRounding,
  Matrix,
  poll,
  Polynomial,
  PolynomialMatrix,
  range,
  type Context,
  type Field,
} from '@polymat/poly-core';
import type { Series } from './series.js';

/** Row i of G is row i of `Bstar` over s^rᵢ, plus terms that fall faster. */
export interface LeadingRows<T> {
  /** The rᵢ; `null` for a zero row. */
  readonly relativeDegrees: (number | null)[];
  readonly Bstar: Matrix<T>;
}

/** After this many terms, the rank is a cheaper proof of dependence than all the other terms. */
const PATIENCE = 10;

/** The first nonzero rows of the terms. Wang (1970), equations 8 and 9. */
export function leadingRows<T>(G: Series<T>, context: Context): LeadingRows<T> {
  const relativeDegrees = range(G.rows).map((i) => {
    for (let k = 0; !areDependent(G, [i], k, context); k++) {
      if (
        G.term(k)
          .row(i)
          .some((a) => !G.field.isZero(a))
      )
        return k;
    }
    return null;
  });
  const Bstar = Matrix.build(G.field, G.rows, G.columns, (i, j) =>
    G.term(relativeDegrees[i] ?? 0).get(i, j),
  );
  return { relativeDegrees, Bstar };
}

/** Whether a search among these rows, which has found nothing before term k, will never end. */
export function areDependent<T>(
  G: Series<T>,
  rows: readonly number[],
  k: number,
  context: Context,
): boolean {
  poll(context, 'terms at infinity', k, G.order);
  if (k <= G.order) return k === PATIENCE && (G.rankOf?.(rows) ?? rows.length) < rows.length;
  if (k > PATIENCE && G.rankOf) throw lostToRounding('The structure at infinity');
  return true;
}

/** The unit rows that make a square nonsingular matrix of a K of full row rank. */
export function completingRows<T>(K: Matrix<T>, context: Context): Matrix<T> {
  const free = complement(echelon(K, context).pivots, K.columns);
  return Matrix.identity(K.field, K.columns).selectRows(free);
}

/** diag(s^powers) */
export function powersOfS<T>(field: Field<T>, powers: readonly number[]): PolynomialMatrix<T> {
  return PolynomialMatrix.diagonal(
    field,
    powers.map((power) => Polynomial.monomial(field, power)),
  );
}
