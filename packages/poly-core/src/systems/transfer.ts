import { leftQuotient, rightQuotient } from '../determinants/cramer.js';
import { chooseEngine } from '../fields/engine.js';
import { floatTransfer } from '../pencils/transfer.js';
import { characteristicPolynomial } from '../linear/characteristic.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { RationalMatrix } from '../matrices/rational-matrix.js';
import type { Context } from '../runtime/context.js';
import { requireChoice } from '../runtime/error.js';
import { markovParameters } from './markov-parameters.js';
import {
  completeModel,
  describeSystem,
  isMatrix,
  isStateSpace,
  type Model,
  type System,
} from './system.js';

export interface TransferOptions {
  readonly method?: 'auto';
}

export interface TransferResult<T> {
  readonly G: RationalMatrix<T>;
}

/** The transfer matrix of a system in any form. Refuses a singular denominator with `singular`. */
export function transfer<T>(
  system: System<T>,
  options: TransferOptions = {},
  context: Context = {},
): TransferResult<T> {
  requireChoice('method', options.method ?? 'auto', ['auto']);
  return { G: transferOf(system, context) };
}

/** The `G` of `transfer`. */
export function transferOf<T>(system: System<T>, context: Context = {}): RationalMatrix<T> {
  const { field } = describeSystem(system);
  if (isMatrix(system)) return RationalMatrix.of(system);
  if (isStateSpace(system)) {
    return chooseEngine(field, { generic: transferOfModel<T>, float: floatTransfer })(
      completeModel(system),
      context,
    );
  }
  if ('G' in system) return RationalMatrix.of(system.G);
  if ('Nr' in system) return rightQuotient(system.Nr, system.Dr, context, 'Dr');
  return leftQuotient(system.Dl, system.Nl, context, 'Dl');
}

function transferOfModel<T>(model: Model<T>, context: Context): RationalMatrix<T> {
  const { A, B, C, D, E } = model;
  if (E && !E.isIdentity()) {
    const states = leftQuotient(
      PolynomialMatrix.pencil(A, E),
      PolynomialMatrix.of(B),
      context,
      'sE − A',
    );
    return RationalMatrix.of(C).mul(states, context).add(D);
  }
  // det(sI − A)·G is a polynomial, so the first n terms of the series of G decide it.
  const denominator = characteristicPolynomial(A, context);
  const series = PolynomialMatrix.fromCoefficients(
    [D, ...markovParameters(model, A.rows, context)].reverse(),
  );
  const N = series.map((entry) => entry.mul(denominator).shift(-A.rows));
  return RationalMatrix.over(N, denominator, context);
}
