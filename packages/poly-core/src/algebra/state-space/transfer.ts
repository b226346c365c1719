import type { Context } from '../../base/runtime/context.js';
import { regularCramer, type CramerSolution } from '../cramer/cramer.js';
import { chooseEngine, choosePrimitive } from '../fields/engine.js';
import { characteristicPolynomial } from '../linear/characteristic.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { RationalMatrix } from '../matrices/rational-matrix.js';
import { markovParameters } from './markov-parameters.js';
import type { Model } from './model.js';
import { modularTransferFraction } from './modular-transfer.js';

/** C·(sE − A)⁻¹·B + D. Refuses a singular pencil with `singular`. */
export function transferOfModel<T>(model: Model<T>, context: Context): RationalMatrix<T> {
  const generic = exactTransfer<T>;
  return choosePrimitive(model.A.field, 'transferOfModel', { generic })(model, context);
}

function exactTransfer<T>(model: Model<T>, context: Context): RationalMatrix<T> {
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
