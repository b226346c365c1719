import type { PolynomialMatrix } from '@polymat/poly-core';
import {
  determinant,
  exactValues,
  fieldOfArguments,
  inTimebase,
  normalRank,
  PolymatError,
  range,
  requireChoice,
  requireNoMisspeltOptions,
  requireWithinLimit,
  toPolynomialMatrix,
  type Context,
  type Matrix,
  type Polynomial,
  type PolynomialMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { estimatePolynomial } from '../floating/estimate-polynomial.js';
import { overPowers } from '../infinity/series.js';
import { allPassInteractor, requireInnerProduct } from '../interactors/all-pass.js';
import { findInteractor, identityInteractor } from '../infinity/structure.js';
import { decidePlant, resultFor, type Expansion, type Plant } from '../plant/plant.js';
import { degreeOf, refereedReduction } from './reduction.js';
import { regularizeByPseudoinverse } from './kase-mutoh.js';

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
  /** In `R` and `C`, the doubts about the degrees, if there are any. */
  readonly warnings?: Warning[];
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
  requireWithinLimit(
    'dimension',
    A.rows * Math.max(A.degree, 0),
    'The degree of A times its columns',
    context,
  );
  const plant = atInfinity(A, context);
  const { series } = plant;
  const triangular = findInteractor(series, context);
  if (!triangular) {
    const message = `A must have rank ${A.columns}, but its columns are dependent.`;
    throw new PolymatError(
      'singular',
      [{ message }, ...plant.warnings].map((item) => item.message).join(' '),
    );
  }

  const identity = identityInteractor(triangular, context);
  const { L, K } =
    method === 'pseudoinverse'
      ? { L: regularizeByPseudoinverse(series, identity.K, context), K: identity.K }
      : A.field.characteristic === 0n
        ? allPassInteractor(series, context)
        : identity;
  const named = method === 'pseudoinverse' ? { L, K } : undefined;
  const { U, R, warnings = [] } = refereedReduction(A, plant, { form, named, triangular }, context);
  const zeroPolynomial = determinant(exactValues(R), context).monic();
  const design = { L: L.transpose(), K: K.transpose(), U, R, zeroPolynomial };
  const result = resultFor({ ...plant, warnings: [...plant.warnings, ...warnings] }, design);
  return inTimebase(result as RegularizeResult<T>, A.timebase);
}

/** The series of Aᵀ/sⁿ. */
export function atInfinity<T>(A: PolynomialMatrix<T>, context: Context): Plant<T> {
  const ranksOf =
    (P: PolynomialMatrix<T>, inner: Context) =>
    (columns: readonly number[]): number =>
      normalRank(P.selectColumns(columns), inner);
  const expansion: Expansion<PolynomialMatrix<T>> = {
    exact: (P, inner) => ({
      ...overPowers(
        P.transpose(),
        range(P.rows).map(() => Math.max(P.degree, 0)),
      ),
      rankOf: ranksOf(P, inner),
    }),
    floating: (P, inner) => estimatePolynomial(P.transpose(), ranksOf(P, inner), inner),
    first: (series) => ({ 'the degree of A': degreeOf(series) }),
    pivots: true,
  };
  return decidePlant(A.field, A, expansion, context);
}
