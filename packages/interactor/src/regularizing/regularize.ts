import {
  determinant,
  echelon,
  exactValues,
  fieldOfArguments,
  hermite,
  inTimebase,
  lostToRounding,
  mayMove,
  normalRank,
  PolymatError,
  PolynomialMatrix,
  popov,
  range,
  reduce,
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
import { overPowers, polynomialPartOfProduct, type Series } from '../infinity/series.js';
import { allPassInteractor, requireInnerProduct } from '../interactors/all-pass.js';
import { findInteractor, identityInteractor, type Interactor } from '../infinity/structure.js';
import { decidePlant, resultFor, type Exact, type Expansion, type Plant } from '../plant/plant.js';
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
  const warnings = [...plant.warnings];
  const recording = {
    ...context,
    onWarning(warning: Warning): void {
      warnings.push(warning);
      context.onWarning?.(warning);
    },
  };
  const { U, R } =
    method === 'pseudoinverse'
      ? byAnnihilator(A, plant, { L, K }, form, recording)
      : byRowOperations(A, form, recording);
  const zeroPolynomial = determinant(R, context).monic();
  const design = { L: L.transpose(), K: K.transpose(), U, R, zeroPolynomial };
  return inTimebase(resultFor({ ...plant, warnings }, design) as RegularizeResult<T>, A.timebase);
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

function degreeOf({ order, columns }: Series<unknown>): number {
  return order / Math.max(columns, 1);
}

/** Where A is not as typed, A·L has a regular leading term only within rounding, so this runs in doubles. */
function byAnnihilator<T>(
  A: PolynomialMatrix<T>,
  { series, isAsTyped, round }: Plant<T>,
  regular: Interactor<Exact>,
  form: 'reduced' | 'triangular',
  context: Context,
): Reduction<Exact> {
  const degree = degreeOf(series);
  const L = regular.L.transpose();
  const product = polynomialPartOfProduct(
    regular.L.map((entry) => entry.shift(degree)),
    series,
    context,
  ).transpose();
  const { pivots } = echelon(regular.K, context);
  if (isAsTyped) return reduceByAnnihilator(product, L, pivots, form, context);
  const inDoubles = { ...context, referee: false };
  const reduction = reduceByAnnihilator(round(product), round(L), pivots, form, inDoubles);
  if (checkReduction<Exact>(A, reduction, context).every(({ holds }) => holds))
    return exactValues(reduction);
  throw lostToRounding('The reduced form');
}

/** A row reduction decides the degrees of data that may move, and the rest is exact. */
function byRowOperations<T>(
  A: PolynomialMatrix<T>,
  form: RegularizeOptions['form'],
  context: Context,
): Reduction<Exact> {
  if (A.field.exact || !mayMove(A, context)) return reduceRows(exactValues(A), form, context);
  const reduced = exactValues(reduce(A, {}, context));
  if (reduced.rank < A.columns) throw lostToRounding('The reduced form');
  const { U, R } = reduceRows(reduced.R.sliceRows(0, A.columns), form, context);
  const rest = PolynomialMatrix.identity(R.field, A.rows - A.columns);
  return { U: U.directSum(rest).mul(reduced.U, context), R };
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
