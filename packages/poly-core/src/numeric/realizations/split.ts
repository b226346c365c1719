import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { Context } from '../../base/runtime/context.js';
import type { SplitSystem } from '../../systems/forms/split.js';
import {
  completeModel,
  dualFraction,
  dualModel,
  isMatrix,
  isStateSpace,
  type Model,
  type System,
} from '../../systems/forms/system.js';
import { transferOf } from '../../systems/forms/transfer.js';
import { Dense } from '../dense/dense.js';
import { denseModel, toModel } from '../dense/dense-model.js';
import { splitDescriptor } from '../pencils/descriptor.js';
import { splitMatrix } from '../polar-parts/split.js';
import { linearizeFraction } from './linearization.js';

/** `splitSystem` in `R` and `C`. A descriptor model keeps all its finite modes. */
export function floatSplit<T>(system: System<T>, context: Context): SplitSystem<T> {
  if (isStateSpace(system)) return splitModel(completeModel(system), 'sE − A', context);
  if (isMatrix(system) || 'G' in system) return splitMatrix(transferOf(system, context), context);
  if ('Nr' in system) return splitModel(linearizeFraction(system, context), 'Dr', context);
  const dual = linearizeFraction(dualFraction(system), context);
  const { proper, improper } = splitModel(dual, 'Dl', context);
  return { proper: dualModel(proper), improper: improper.transpose() };
}

function splitModel<T>(model: Model<T>, name: string, context: Context): SplitSystem<T> {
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
