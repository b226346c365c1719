import {
  byArithmetic,
  degreeDecisions,
  maximum,
  PolynomialMatrix,
  popov,
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  requireShape,
  sum,
  towardsRight,
  type Context,
  type Decisions,
  type FloatField,
  type PolynomialMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { takeMatrices } from '../arguments/matrices.js';
import { degreeBound, knownSolution } from '../equations/least-degree.js';
import { requireAccurate } from '../precision/accuracy.js';
import { withRefereedIdentity, type ProductIdentity } from '../precision/refereed-identity.js';
import { withUnitLeadingTerms } from '../precision/scaling.js';
import { divisorByBezoutian } from './bezoutian.js';
import { rightQuotientByReduced } from './cofactor.js';
import { divisorByMinimalBases } from './minimal-bases.js';
import { divisorBySylvester } from './sylvester.js';

/** The options of `gcd`. */
export interface GcdOptions {
  /** The side of the divisor; `right` by default. */
  readonly side?: 'right' | 'left';
  readonly method?: 'auto' | 'sylvester' | 'bezoutian';
}

/** A = A1·R, B = B1·R and X·A + Y·B = R. For the side `left`, every statement is transposed. */
export interface GcdResult<T> {
  /** Row reduced, with `rank` rows. In an exact field it is in Popov form. */
  readonly R: PolynomialMatrix<T>;
  readonly A1: PolynomialMatrix<T>;
  readonly B1: PolynomialMatrix<T>;
  /** Each row of [X Y] has the least degree that R allows. */
  readonly X: PolynomialMatrix<T>;
  readonly Y: PolynomialMatrix<T>;
  /** The normal rank of [A; B]. */
  readonly rank: number;
  /** The sum of the row degrees of R. */
  readonly degree: number;
  /** Whether R = I. */
  readonly coprime: boolean;
  /** The row degrees of a minimal basis of the left kernel of [A; B], ascending. */
  readonly indices: number[];
  /** In `R` and `C`, the doubts about the divisor, and what rounding has done to X·A + Y·B = R. */
  readonly warnings?: Warning[];
}

/** The greatest common divisor of two polynomial matrices of any shape and rank. */
export function gcd<T>(
  givenA: PolynomialMatrixLike<T>,
  givenB: PolynomialMatrixLike<T>,
  options: GcdOptions = {},
  context: Context = {},
): GcdResult<T> {
  requireNoMisspeltOptions('gcd', options, ['side', 'method']);
  const { side = 'right', method = 'auto' } = options;
  const { matrices, inTime } = takeMatrices([givenA, givenB], context);
  const [A, B] = matrices;
  const orient = towardsRight(side);
  requireChoice('method', method, ['auto', 'sylvester', 'bezoutian']);
  requireShape('B', B, side === 'right' ? { columns: A.columns } : { rows: A.rows });
  if (method !== 'auto') requireExactField(A.field, `The method ${method}`);

  const find = (pair: PolynomialMatrix<T>[], inner: Context): GcdResult<T> =>
    divisorOf(pair, { side, method }, inner);
  const methods = { exact: find, floating: find, decisions: decisionsOfDivisor };
  const F = orient(A).above(orient(B));
  const identityOf = ({ X, Y, R }: GcdResult<T>): ProductIdentity<T> => ({
    name: 'the Bezout identity',
    factors: [orient(X).beside(orient(Y)), F],
    target: orient(R),
    data: F,
  });
  return inTime(withRefereedIdentity(A.field, matrices, methods, identityOf, context));
}

/** A common factor lowers the minimal indices by its degree. */
export function decisionsOfDivisor(found: Pick<GcdResult<unknown>, 'rank' | 'indices'>): Decisions {
  return { 'the rank': found.rank, ...degreeDecisions('minimal indices', found.indices) };
}

function divisorOf<T>(
  pair: readonly PolynomialMatrix<T>[],
  { side, method }: Required<GcdOptions>,
  context: Context,
): GcdResult<T> {
  const orient = towardsRight(side);
  const [first, second] = pair.map(orient);
  const F = first.above(second);
  const { R: found, indices } = {
    auto: () => divisorByMinimalBases(F, context),
    sylvester: () => divisorBySylvester(F, context),
    bezoutian: () => divisorByBezoutian(first, second, context),
  }[method]();

  const R = normalizeDivisor(found, context);
  const cofactor = R.isIdentity() ? F : rightQuotientByReduced(F, R, context);
  const unit = PolynomialMatrix.identity(F.field, R.rows);
  const bound = degreeBound(cofactor, unit, maximum(indices, 0), context);
  const Z = knownSolution('The divisor', cofactor, unit, bound, context);
  requireAccurate('The divisor', [cofactor, R], F, context);
  requireAccurate('The divisor', [Z, F], R, context);
  return {
    R: orient(R),
    A1: orient(cofactor.sliceRows(0, first.rows)),
    B1: orient(cofactor.sliceRows(first.rows)),
    X: orient(Z.sliceColumns(0, first.rows)),
    Y: orient(Z.sliceColumns(first.rows)),
    rank: R.rows,
    degree: sum(R.rowDegrees()),
    coprime: R.isIdentity(),
    indices,
  };
}

function normalizeDivisor<T>(R: PolynomialMatrix<T>, context: Context): PolynomialMatrix<T> {
  const { field } = R;
  if (R.isSquare() && R.degree <= 0) return PolynomialMatrix.identity(field, R.rows);
  const normalize = byArithmetic(field, {
    exact: () => popov(R, {}, context).P,
    floating: () => withUnitLeadingTerms(field as FloatField<T>, R.transpose()).transpose(),
  });
  return normalize();
}
