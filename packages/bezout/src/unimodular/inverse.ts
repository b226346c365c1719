import {
  byArithmetic,
  cramer,
  PolynomialMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  requireSquare,
  withReferee,
  type Context,
  type Decisions,
  type PolynomialMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { takeMatrices } from '../arguments/matrices.js';
import { withRoundingWarning } from '../precision/refereed-identity.js';
import { notUnimodular } from './candidates.js';
import { inverseByLevinson } from './levinson.js';
import { inverseByRecursion } from './recursion.js';

/** The options of `unimodularInverse`. */
export interface UnimodularInverseOptions {
  readonly method?: 'auto' | 'recursion' | 'levinson';
}

/** The result of `unimodularInverse`. */
export interface UnimodularInverseResult<T> {
  readonly inverse: PolynomialMatrix<T>;
  readonly degree: number;
  /**
   * From `levinson`: entry j is the least squared norm of U(0)⁻¹·U·V − I over all V of degree at
   * most j with V(0) = I.
   */
  readonly errors?: T[];
  /** In `R` and `C`, the doubts about the determinant, and what rounding has done to the inverse. */
  readonly warnings?: Warning[];
}

/**
 * The polynomial inverse of a unimodular matrix. Refuses with `singular` if det U = 0, and with
 * `no-solution` if det U is not constant.
 */
export function unimodularInverse<T>(
  given: PolynomialMatrixLike<T>,
  options: UnimodularInverseOptions = {},
  context: Context = {},
): UnimodularInverseResult<T> {
  requireNoMisspeltOptions('unimodularInverse', options, ['method']);
  const { method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'recursion', 'levinson']);
  const { matrices, inTime } = takeMatrices([given], context);
  const [U] = matrices;
  requireSquare('U', U);
  const invert = (M: PolynomialMatrix<T>, inner: Context): UnimodularInverseResult<T> =>
    invertBy(method, M, inner);
  const methods = { exact: invert, floating: invert, decisions: decisionsOfInverse };
  const result = withReferee<PolynomialMatrix<T>, UnimodularInverseResult<T>>(
    U.field,
    U,
    methods,
    context,
  );
  const target = PolynomialMatrix.identity(U.field, U.rows);
  const identity = { name: 'the inverse', factors: [U, result.inverse] as const, target, data: U };
  return inTime(withRoundingWarning(result, identity, context));
}

export function decisionsOfInverse({ degree }: { readonly degree: number }): Decisions {
  return { 'the degree of the inverse': degree };
}

function invertBy<T>(
  method: UnimodularInverseOptions['method'],
  U: PolynomialMatrix<T>,
  context: Context,
): UnimodularInverseResult<T> {
  if (method === 'levinson') {
    const { inverse, errors } = inverseByLevinson(U, context);
    return { inverse, degree: inverse.degree, errors };
  }
  const auto = byArithmetic(U.field, { exact: inverseByAdjugate, floating: inverseByRecursion });
  const inverse = (method === 'auto' ? auto : inverseByRecursion)(U, context);
  return { inverse, degree: inverse.degree };
}

function inverseByAdjugate<T>(U: PolynomialMatrix<T>, context: Context): PolynomialMatrix<T> {
  const { field } = U;
  const solution = cramer(U, PolynomialMatrix.identity(field, U.rows), context);
  if (solution?.determinant.degree !== 0) throw notUnimodular(U, context);
  const unit = field.inv(solution.determinant.leadingCoefficient);
  return solution.N.map((entry) => entry.scale(unit));
}
