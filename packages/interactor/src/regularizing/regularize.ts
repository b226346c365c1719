import {
  byArithmetic,
  determinant,
  fieldOfArguments,
  hermite,
  inTimebase,
  lostToRounding,
  maximum,
  normalRank,
  PolymatError,
  popov,
  range,
  requireChoice,
  requireNoMisspeltOptions,
  requireWithinLimit,
  toPolynomialMatrix,
  unitOfTime,
  type Context,
  type FloatField,
  type Matrix,
  type Polynomial,
  type PolynomialMatrix,
  type PolynomialMatrixLike,
} from '@polymat/poly-core';
import {
  arithmeticOf,
  measure,
  round,
  type Arithmetic,
  type Work,
} from '../arithmetic/arithmetic.js';
import { overPowers, type Series } from '../infinity/series.js';
import { allPassInteractor, requireInnerProduct } from '../interactors/all-pass.js';
import { derive, type Derivation } from '../interactors/exact-twin.js';
import { findInteractor, identityInteractor } from '../interactors/structure.js';
import { checkReduction } from './check-reduction.js';
import { reduceByAnnihilator, regularizeByPseudoinverse, type Reduction } from './kase-mutoh.js';

/** The options of `regularize`. */
export interface RegularizeOptions {
  /** The form of R: `reduced` by rows and by columns, the default, or the lower Hermite form. */
  readonly form?: 'reduced' | 'triangular';
  readonly method?: 'auto' | 'pseudoinverse';
}

/** A·L = K·sⁿ + lower terms, and U·A = [R; 0]. */
export interface RegularizeResult<T> {
  /** L~·L is constant. In GF(p), det L is a monomial. */
  readonly L: PolynomialMatrix<T>;
  /** Kᵀ is in reduced row echelon form, so K = I for a square A. */
  readonly K: Matrix<T>;
  /** Unimodular. */
  readonly U: PolynomialMatrix<T>;
  readonly R: PolynomialMatrix<T>;
  /** det R, made monic. */
  readonly zeroPolynomial: Polynomial<T>;
}

/**
 * Makes the leading coefficient of a polynomial matrix of degree n regular, and reduces the matrix.
 * Lᵀ is the all-pass interactor of Aᵀ/sⁿ. Refuses dependent columns with `singular`. Kase and
 * Mutoh, sections 2, 3.1 and 3.2.
 */
export function regularize<T>(
  given: PolynomialMatrixLike<T>,
  options: RegularizeOptions = {},
  context: Context = {},
): RegularizeResult<T> {
  requireNoMisspeltOptions('regularize', options, ['form', 'method']);
  const { form = 'reduced', method = 'auto' } = options;
  const A = toPolynomialMatrix(fieldOfArguments<T>([given], undefined, context), given, context);
  requireChoice('form', form, ['reduced', 'triangular']);
  requireChoice('method', method, ['auto', 'pseudoinverse']);
  if (method === 'pseudoinverse') requireInnerProduct(A.field, 'The method pseudoinverse');
  const { arithmetic, measured, series } = atInfinity(A, context);
  requireWithinLimit('dimension', series.order, 'The degree of A times its columns', context);
  const triangular = findInteractor(series, context);
  if (!triangular) {
    const message = `A must have rank ${A.columns}, but its columns are dependent.`;
    throw new PolymatError('singular', message);
  }

  const derivation: Derivation = (G, known) => {
    const identity = identityInteractor(known, context);
    if (method === 'auto')
      return A.field.characteristic === 0n ? allPassInteractor(G, context) : identity;
    return { L: regularizeByPseudoinverse(G, identity.K, context), K: identity.K };
  };
  const { L, K } = derive(derivation, series, triangular, arithmetic, context);
  const reduction =
    method === 'pseudoinverse'
      ? reduceByAnnihilator(measured, L.transpose(), K, form, context)
      : reduceRows(measured, form, context);
  const [U, R] = [reduction.U, reduction.R].map((M) => round(arithmetic, M));
  if (!A.field.exact && checkReduction(A, { U, R }, context).some(({ holds }) => !holds)) {
    throw lostToRounding('The reduced form');
  }
  const result = {
    L: round(arithmetic, L.transpose()),
    K: round(arithmetic, K.transpose()),
    U,
    R,
    zeroPolynomial: determinant(R, context).monic(),
  };
  return inTimebase(result, A.timebase);
}

/** A in the working field, and the series of Aᵀ/sⁿ. */
export function atInfinity<T>(
  A: PolynomialMatrix<T>,
  context: Context,
): { arithmetic: Arithmetic<T>; measured: PolynomialMatrix<Work>; series: Series<Work> } {
  const arithmetic = arithmeticOf(A.field, A.rows * (A.degree + 1), context);
  const floating = context.tolerance ? measureNoisy<T> : measure<T>;
  const measured = byArithmetic(A.field, { exact: measure<T>, floating })(arithmetic, A);
  const powers = range(A.rows).map(() => Math.max(measured.degree, 0));
  const rankOf = (columns: readonly number[]): number =>
    normalRank(A.selectColumns(columns), context);
  return { arithmetic, measured, series: { ...overPowers(measured.transpose(), powers), rankOf } };
}

/** Noise is relative to the largest coefficient, once the rows, columns and time are levelled. */
function measureNoisy<T>(
  arithmetic: Arithmetic<T>,
  A: PolynomialMatrix<T>,
): PolynomialMatrix<Work> {
  const { work } = arithmetic;
  const field = arithmetic.field as FloatField<T>;
  const time = field.abs(unitOfTime(A));
  const size = (p: Polynomial<T>): number =>
    maximum(
      p.coefficients.map((a, k) => field.abs(a) * time ** k),
      0,
    );
  const rows = A.toArray().map((row) => maximum(row.map(size), 0) || 1);
  const columns = range(A.columns).map((j) =>
    maximum(A.column(j).map((p, i) => size(p) / rows[i])),
  );
  return measure(arithmetic, A).map((_, i, j) =>
    A.get(i, j).map(work, (a, k) => arithmetic.measured(a, (rows[i] * columns[j]) / time ** k)),
  );
}

/** The Popov form is reduced both ways. The lower Hermite form is the upper one, turned around. */
function reduceRows<T>(
  A: PolynomialMatrix<T>,
  form: RegularizeOptions['form'],
  context: Context,
): Reduction<T> {
  if (form === 'reduced') {
    const { P, U } = popov(A, {}, context);
    return { U, R: P.sliceRows(0, A.columns) };
  }
  const backwards = range(A.columns).reverse();
  const { H, U } = hermite(A.selectColumns(backwards), {}, context);
  return {
    U: U.selectRows([...backwards, ...range(A.columns, A.rows)]),
    R: H.select(backwards, backwards),
  };
}
