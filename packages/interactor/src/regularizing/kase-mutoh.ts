import {
  complement,
  divide,
  echelon,
  PolynomialMatrix,
  range,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { byPowers, byRows, rowRelations } from '../infinity/row-relations.js';
import { mapTerms, remembered, type Series } from '../infinity/series.js';
import { allPassByPseudoinverse } from '../interactors/pseudoinverse.js';

/** U·A = [R; 0] */
export interface Reduction<T> {
  readonly U: PolynomialMatrix<T>;
  readonly R: PolynomialMatrix<T>;
}

/**
 * Lᵀ from equation 9, for the series of Aᵀ/sⁿ and its limit K. Of a tall A only the rows at the
 * pivots of K enter, since the others follow from them at infinity.
 */
export function regularizeByPseudoinverse<T>(
  series: Series<T>,
  K: Matrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const { pivots } = echelon(K, context);
  return allPassByPseudoinverse(
    mapTerms(series, (M) => M.selectColumns(pivots)),
    context,
  );
}

/**
 * [U, −R] as the left annihilator of [A·L; L], section 3.1. Let P be the rows of the product A·L at
 * the pivots, which lead with I·sⁿ, and X its other rows above L. The annihilator is the left coprime fraction of X·P⁻¹, whose
 * observability matrix holds the remainders of sᵏ·X by P. The order of the search sets the form.
 */
export function reduceByAnnihilator<T>(
  product: PolynomialMatrix<T>,
  L: PolynomialMatrix<T>,
  pivots: readonly number[],
  form: 'reduced' | 'triangular',
  context: Context,
): Reduction<T> {
  const { rows, columns } = product;
  const others = complement(pivots, rows);
  const [P, X] = [product.selectRows(pivots), product.selectRows(others).above(L)];
  const n = Math.max(P.degree, 0);

  const remainder: (k: number) => PolynomialMatrix<T> = remembered((k) => {
    if (k === 0) return divide(X, P, {}, context).R;
    const leading = PolynomialMatrix.of(remainder(k - 1).coefficient(n - 1));
    return remainder(k - 1)
      .map((entry) => entry.shift(1))
      .sub(leading.mul(P, context));
  });
  const powers = n * columns + 1;
  const blocks = range(powers).map((k) =>
    X.coefficient(0)
      .selectColumns([])
      .beside(...range(n).map((j) => remainder(k).coefficient(j))),
  );
  const [upper, lower] = [range(others.length), range(others.length, rows)];
  const search = [
    ...byPowers(upper, powers),
    ...(form === 'reduced' ? byPowers : byRows)(lower, powers),
  ];
  const Dl = rowRelations(blocks, search, context).selectRows([...lower, ...upper]);
  const Nl = divide(Dl.mul(X, context), P, {}, context).Q;

  const order = [...pivots, ...others];
  const U = Nl.beside(Dl.selectColumns(upper).neg());
  return {
    U: U.selectColumns(range(rows).map((row) => order.indexOf(row))),
    R: Dl.select(range(columns), lower),
  };
}
