import { requireSquare } from '../../base/arrays/grid.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { requireChoice } from '../../base/runtime/error.js';
import { bareissDeterminant, determinant } from '../cramer/determinant.js';
import { productOf } from '../fields/arithmetic.js';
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
  const { N, denominators } = RationalMatrix.of(A).clearRowDenominators(context);
  return {
    det: RationalFunction.of(algorithm(N, context), productOf(N.ring, denominators), context),
  };
}
