import {
  leftQuotient,
  regularCramer,
  rightQuotient,
  type CramerSolution,
} from '../../algebra/cramer/cramer.js';
import { chooseEngine } from '../../algebra/fields/engine.js';
import { characteristicPolynomial } from '../../algebra/linear/characteristic.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { markovParameters } from '../../algebra/state-space/markov-parameters.js';
import { modularTransferFraction } from '../../algebra/state-space/modular-transfer.js';
import type { Context } from '../../base/runtime/context.js';
import { requireChoice } from '../../base/runtime/error.js';
import { floatTransfer } from '../../numeric/realizations/transfer.js';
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
  const { A, E } = model;
  const { N, determinant } =
    E && !E.isIdentity()
      ? descriptorFraction(model, context)
      : chooseEngine(A.field, { generic: markovFraction<T>, modular: modularTransferFraction })(
          model,
          context,
        );
  return RationalMatrix.over(N, determinant, context);
}

/** C·adj(sE − A)·B + D·det(sE − A), over that determinant. */
function descriptorFraction<T>({ A, B, C, D, E }: Model<T>, context: Context): CramerSolution<T> {
  const pencil = PolynomialMatrix.pencil(A, E);
  const { N, determinant } = regularCramer(pencil, PolynomialMatrix.of(B), context, 'sE − A');
  const direct = PolynomialMatrix.of(D).scale(determinant);
  return { N: PolynomialMatrix.of(C).mul(N, context).add(direct), determinant };
}

/** det(sI − A)·G is a polynomial, so the first n terms of the series of G decide it. */
function markovFraction<T>(model: Model<T>, context: Context): CramerSolution<T> {
  const { A, D } = model;
  const determinant = characteristicPolynomial(A, context);
  const series = PolynomialMatrix.fromCoefficients(
    [D, ...markovParameters(model, A.rows, context)].reverse(),
  );
  return { N: series.map((entry) => entry.mul(determinant).shift(-A.rows)), determinant };
}
