import {
  check,
  checkWithinBound,
  constantRank,
  cramer,
  determinant,
  echelon,
  exactValues,
  maximum,
  PolynomialMatrix,
  R,
  range,
  type Check,
  type Context,
  type Field,
  type Matrix,
  type Polynomial,
} from '@polymat/poly-core';
import { moduli } from '../floating/moduli.js';
import { polynomialPartOfProduct } from '../infinity/series.js';
import type { Exact, Plant } from './plant.js';

type Values = Matrix<Exact> | PolynomialMatrix<Exact>;

/** The two sides of an identity, computed exactly from a result. */
interface Identity {
  readonly sides: readonly [Values, Values];
  /** To first order, a relative change δ of the numbers moves the sides by at most δ times this. */
  readonly sensitivity: () => PolynomialMatrix<number>;
}

/**
 * Checks an identity. In `R` and `C` the residual is the componentwise backward error of Oettli and
 * Prager. A design is exact for its plant, so only rounding is allowed unless a context is given.
 */
export function checkIdentity(
  name: string,
  field: Field<unknown>,
  { sides, sensitivity }: Identity,
  context: Context = {},
): Check {
  const [first, second] = sides.map((M) => PolynomialMatrix.of(M));
  if (first.rows !== second.rows || first.columns !== second.columns) return check(name, false);
  if (field.exact) return check(name, first.equals(second));
  const errors = moduli(first.sub(second));
  const bounds = errors.isZero() ? errors : sensitivity();
  const shares = range(errors.degree + 1).flatMap((k) => {
    const { entries } = bounds.coefficient(k);
    return errors.coefficient(k).entries.map((error, place) => error && error / entries[place]);
  });
  const size = Math.max(first.rows, first.columns) * (Math.max(first.degree, 0) + 1);
  return checkWithinBound(name, maximum(shares, 0), { size }, context);
}

/** Checks that X·Y is the product, coefficient by coefficient. */
export function checkFactors(
  name: string,
  field: Field<unknown>,
  factors: readonly [Values, Values],
  product: Values,
  context: Context,
): Check {
  const [X, Y] = factors.map((M) => PolynomialMatrix.of(M));
  if (X.columns !== Y.rows) return check(name, false);
  const sensitivity = (): PolynomialMatrix<number> => moduli(X).mul(moduli(Y), context);
  return checkIdentity(name, field, { sides: [X.mul(Y, context), product], sensitivity });
}

/** Checks a determinant, which moves by the trace of adj(M)·δM. */
export function checkDeterminantIs(
  name: string,
  field: Field<unknown>,
  M: PolynomialMatrix<Exact>,
  wanted: Polynomial<Exact>,
  context: Context,
): Check {
  const [found, claimed] = [determinant(M, context), wanted].map((p) =>
    PolynomialMatrix.diagonal(M.field, [p]),
  );
  const sensitivity = (): PolynomialMatrix<number> => {
    const adjugate = cramer(M, PolynomialMatrix.identity(M.field, M.rows), context)?.N;
    const terms = adjugate ? moduli(adjugate).mul(moduli(M), context).diagonal() : [];
    return terms.reduce((total, p) => total.add(PolynomialMatrix.diagonal(R, [p])), moduli(found));
  };
  return checkIdentity(name, field, { sides: [found, claimed], sensitivity });
}

/** Checks that L·G = K + terms that vanish at infinity. `allowance` may bring a tolerance. */
export function checkLimit<T>(
  name: string,
  { field, series, sensitivities }: Pick<Plant<T>, 'field' | 'series' | 'sensitivities'>,
  claimed: { L: PolynomialMatrix<T>; K: Matrix<T> },
  context: Context,
  allowance: Context = {},
): Check {
  const [L, K] = [exactValues<PolynomialMatrix<Exact>>(claimed.L), exactValues(claimed.K)];
  if (L.columns !== series.rows) return check(name, false);
  const sides = [polynomialPartOfProduct(L, series, context), K] as const;
  const sensitivity = (): PolynomialMatrix<number> =>
    polynomialPartOfProduct(moduli(L), sensitivities(), context);
  return checkIdentity(name, field, { sides, sensitivity }, allowance);
}

export function hasFullRowRank<T>(K: Matrix<T>, context: Context): boolean {
  return constantRank(exactValues(K), context) === K.rows;
}

/** Whether K is of full row rank and in reduced row echelon form. */
export function isEchelon<T>(given: Matrix<T>, context: Context): boolean {
  const K = exactValues(given);
  return echelon(K, context).R.equals(K);
}

/** Checks that L·L~ is constant, where L~ is the conjugate transpose of L(1/s). */
export function checkAllPass<T>(name: string, given: PolynomialMatrix<T>, context: Context): Check {
  const L = exactValues(given);
  const gram = <U>(P: PolynomialMatrix<U>): PolynomialMatrix<U> => {
    const reversed = P.conjugateTranspose().map((entry) => entry.reverse(L.degree));
    return P.mul(reversed, context).map((entry) => entry.truncate(L.degree));
  };
  const sides = [gram(L), PolynomialMatrix.zeros(L.field, L.rows, L.rows)] as const;
  return checkIdentity(name, given.field, { sides, sensitivity: () => gram(moduli(L)) });
}
