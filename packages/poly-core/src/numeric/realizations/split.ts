import {
  dualFraction,
  type LeftFraction,
  type RightFraction,
} from '../../algebra/matrices/fraction.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { dualModel, type Model } from '../../algebra/state-space/model.js';
import type { SplitSystem } from '../../algebra/state-space/split.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { denseModel, toModel } from '../dense/dense-model.js';
import { splitDescriptor } from '../pencils/descriptor.js';
import { linearizeFraction } from './linearization.js';

/** `splitModel` in `R` and `C`. A descriptor model keeps all its finite modes. */
export function floatSplitModel<T>(model: Model<T>, context: Context): SplitSystem<T> {
  return splitPencil(model, 'sE − A', context);
}

/** `splitFraction` in `R` and `C`. */
export function floatSplitFraction<T>(
  fraction: RightFraction<T> | LeftFraction<T>,
  context: Context,
): SplitSystem<T> {
  if ('Nr' in fraction) return splitPencil(linearizeFraction(fraction, context), 'Dr', context);
  const dual = linearizeFraction(dualFraction(fraction), context);
  const { proper, improper } = splitPencil(dual, 'Dl', context);
  return { proper: dualModel(proper), improper: improper.transpose() };
}

function splitPencil<T>(model: Model<T>, name: string, context: Context): SplitSystem<T> {
  const { A, B, C, D, E } = model;
  const { field } = A;
  const zero = Matrix.zeros(field, D.rows, D.columns);
  if (!E || E.isIdentity()) return { proper: { A, B, C, D }, improper: PolynomialMatrix.of(zero) };
  const { proper, powers } = splitDescriptor(denseModel(model), Dense.of(E), name, context);
  return {
    proper: toModel(proper, field),
    improper: PolynomialMatrix.fromCoefficients([zero, ...powers.map((P) => P.toMatrix(field))]),
  };
}
