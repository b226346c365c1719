import {
  check,
  coefficientNorm,
  constantRank,
  echelon,
  isFloatField,
  PolynomialMatrix,
  range,
  type Check,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { measure, type Arithmetic, type Work } from '../arithmetic/arithmetic.js';
import { polynomialPartOfProduct, type Series } from '../infinity/series.js';

type Values = Matrix<Work> | PolynomialMatrix<Work>;

/**
 * A claimed result, as a factor of a product that `checkEqual` will weigh. In `R` and `C` each
 * coefficient is known relative to itself, or to the largest of its row if the matrix `mixes` outputs.
 */
export function claimed<T>(
  arithmetic: Arithmetic<T>,
  M: Matrix<T> | PolynomialMatrix<T>,
  { mixes = false } = {},
): PolynomialMatrix<Work> {
  const { field, checking } = arithmetic;
  const P = PolynomialMatrix.of(M);
  const sizes = range(P.rows).map((i) =>
    mixes && isFloatField(field) ? coefficientNorm(field, P.selectRows([i])) : undefined,
  );
  return PolynomialMatrix.build(checking, P.rows, P.columns, (i, j) =>
    P.get(i, j).map(checking, (a) => arithmetic.claimed(a, sizes[i])),
  );
}

/** Checks that two matrices of the working field are the same. */
export function checkEqual<T>(
  name: string,
  arithmetic: Arithmetic<T>,
  first: Values,
  second: Values,
): Check {
  if (first.rows !== second.rows || first.columns !== second.columns) return check(name, false);
  const both = [first, second].map((M) => PolynomialMatrix.of(M));
  const powers = range(Math.max(both[0].degree, both[1].degree) + 1);
  const [a, b] = both.map((M) => powers.flatMap((k) => M.coefficient(k).entries));
  return arithmetic.compare(name, a, b);
}

/** Checks that L·G = K + terms that vanish at infinity. */
export function checkLimit<T>(
  name: string,
  { arithmetic, series }: { arithmetic: Arithmetic<T>; series: Series<Work> },
  L: PolynomialMatrix<T>,
  K: Matrix<T>,
  context: Context,
  { mixes = false } = {},
): Check {
  if (L.columns !== series.rows) return check(name, false);
  const product = polynomialPartOfProduct(claimed(arithmetic, L, { mixes }), series, context);
  return checkEqual(name, arithmetic, product, measure(arithmetic, K));
}

export function hasFullRowRank<T>(
  arithmetic: Arithmetic<T>,
  K: Matrix<T>,
  context: Context,
): boolean {
  return constantRank(measure(arithmetic, K), context) === K.rows;
}

/** Whether K is of full row rank and in reduced row echelon form. */
export function isEchelon(K: Matrix<Work>, context: Context): boolean {
  return echelon(K, context).R.equals(K);
}

/** Checks that L·L~ is constant, where L~ is the conjugate transpose of L(1/s). */
export function checkAllPass<T>(
  name: string,
  arithmetic: Arithmetic<T>,
  given: PolynomialMatrix<T>,
  context: Context,
): Check {
  const L = claimed(arithmetic, given, { mixes: true });
  const { degree } = L;
  const product = L.mul(
    L.conjugateTranspose().map((entry) => entry.reverse(degree)),
    context,
  );
  return checkEqual(
    name,
    arithmetic,
    product.map((entry) => entry.truncate(degree)),
    product.map((entry) => entry.truncate(0)),
  );
}
