import { requireSquare } from '../../base/arrays/grid.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { requireChoice, type Warning } from '../../base/runtime/error.js';
import { bareissDeterminant, determinant } from '../cramer/determinant.js';
import { productOf } from '../fields/arithmetic.js';
import { withReferee, type Decisions } from '../fields/methods.js';
import { requireExactField } from '../fields/requirements.js';
import { RationalMatrix, type AnyMatrix } from '../matrices/rational-matrix.js';
import { RationalFunction } from '../polynomials/rational-function.js';
import { stateSpaceDeterminant } from './state-space.js';

/** The options of `det`. */
export interface DetOptions {
  readonly method?: 'auto' | 'bareiss' | 'state-space';
}

/** The result of `det`. */
export interface DetResult<T> {
  readonly det: RationalFunction<T>;
  /** In `R` and `C`, the doubts about its degree. */
  readonly warnings?: readonly Warning[];
}

/** The determinant of a square polynomial or rational matrix. */
export function det<T>(
  A: AnyMatrix<T>,
  options: DetOptions = {},
  context: Context = {},
): DetResult<T> {
  requireNoMisspeltOptions('det', options, ['method']);
  const { method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'bareiss', 'state-space']);
  requireSquare('A', A);
  if (method === 'bareiss') requireExactField(A.field, 'The method bareiss');
  const algorithm = {
    auto: determinant,
    bareiss: bareissDeterminant,
    'state-space': stateSpaceDeterminant,
  }[method];
  const find = (M: AnyMatrix<T>, inner: Context): DetResult<T> => {
    const { N, denominators } = RationalMatrix.of(M).clearRowDenominators(inner);
    const numerator = algorithm(N, inner);
    return { det: RationalFunction.of(numerator, productOf(N.ring, denominators), inner) };
  };
  const decisions = (result: DetResult<T>): Decisions => ({
    'whether the matrix is nonsingular': !result.det.isZero(),
    'the degree of the determinant': result.det.degree,
  });
  return withReferee(A.field, A, { exact: find, floating: find, decisions }, context);
}
