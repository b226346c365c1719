import type { FloatField } from '../../algebra/fields/field.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import type { Model } from '../../algebra/state-space/model.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { balance } from '../balancing/model.js';
import { floatField, rangeError } from '../dense/dense.js';
import { denseModel, selectStates, type DenseModel } from '../dense/dense-model.js';
import { polynomialFromEigenvalues, scaleValues, spectrum } from '../orthogonal/eigenvalues.js';
import { reduceOutputs, regularZeros, scaleOf } from '../pencils/system-reduction.js';
import { complexes } from '../scalars/arithmetic.js';
import { connectedStates } from '../staircase/kalman.js';
import { floatSplitModel } from './split.js';

/**
 * `transfer` of a model in `R` and `C`. Each entry comes from its gain, its zeros and its poles,
 * so its relative degree is a rank decision, and no coefficient is a difference of large ones.
 */
export function floatTransfer<T>(model: Model<T>, context: Context): RationalMatrix<T> {
  const field = floatField(model.A.field);
  const { proper, improper } = floatSplitModel(model, context);
  const { A, B, C, D } = denseModel(proper);
  const denominators = new Map<string, Polynomial<T>>();
  return RationalMatrix.build(field, D.rows, D.columns, (i, j) => {
    poll(context, 'entries', i * D.columns + j, D.rows * D.columns);
    const ports = {
      B: B.columnBlock(j, j + 1),
      C: C.rowBlock(i, i + 1),
      D: D.block(i, i + 1, j, j + 1),
    };
    const states = connectedStates({ A, ...ports });
    const channel = selectStates({ A, ...ports }, states);
    const denominator =
      denominators.get(String(states)) ??
      polynomialFromEigenvalues(field, spectrum(channel.A, context));
    denominators.set(String(states), denominator);
    const numerator = numeratorOf(channel, field, context).add(improper.get(i, j).mul(denominator));
    const coefficients = [...numerator.coefficients, ...denominator.coefficients];
    if (!coefficients.every((a) => Number.isFinite(field.abs(a)))) throw rangeError();
    return RationalFunction.of(numerator, denominator);
  });
}

/** det [sI − A, −B; C, D] for one input and one output. */
function numeratorOf<T>(
  channel: DenseModel,
  field: FloatField<T>,
  context: Context,
): Polynomial<T> {
  if (channel.A.rows === 0)
    return Polynomial.constant(field, field.fromComplex(channel.D.get(0, 0)));
  const { model: balanced, exponents } = balance(channel, context);
  const { model, gain } = reduceOutputs(balanced, scaleOf(balanced), context);
  if (model.D.rows === 0) return Polynomial.zero(field);

  const { inputs, outputs, time } = exponents;
  const relativeDegree = channel.A.rows - model.A.rows;
  const unit = complexes.fromNumber(2 ** (outputs[0] - inputs[0] + time * relativeDegree));
  const leading = complexes.mul(complexes.mul(gain, model.D.get(0, 0)), unit);
  const zeros = scaleValues(regularZeros(model, context), 2 ** time);
  return polynomialFromEigenvalues(field, zeros).scale(field.fromComplex(leading));
}
