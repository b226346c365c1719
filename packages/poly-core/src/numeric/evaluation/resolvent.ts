import { isComplexField, type Complex } from '../../algebra/fields/field.js';
import type { Model } from '../../algebra/state-space/model.js';
import { maximum, range, tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { rescale } from '../balancing/fit.js';
import { balance } from '../balancing/model.js';
import { balanceCoefficients } from '../balancing/polynomial-matrix.js';
import { Dense } from '../dense/dense.js';
import { denseModel } from '../dense/dense-model.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { rotateRows, rotationOnto } from '../dense/rotation.js';
import { solveSquare } from '../orthogonal/lu.js';
import type { Bordered } from '../reductions/bordered.js';
import { reduceToHessenberg } from '../reductions/hessenberg.js';
import { complexes } from '../scalars/arithmetic.js';
import { substituteBack } from '../triangular/substitution.js';
import type { RationalSample } from './samples.js';

/** H⁻¹·B for a complex upper Hessenberg H, which it overwrites; `null` if H is exactly singular. */
export function solveHessenberg(H: Dense, B: Dense, context: Context): Dense | null {
  const X = B.copy(true);
  for (let k = 0; k < H.rows; k++) {
    if (k + 1 < H.rows) {
      const G = rotationOnto(H.get(k, k), H.get(k + 1, k));
      rotateRows(H, k, k + 1, G, k);
      rotateRows(X, k, k + 1, G);
    }
    if (H.abs(k, k) === 0) return null;
  }
  return substituteBack(H, X, context);
}

/** The response of a model, and how it depends on the data. */
export interface SampledModel {
  /** `null` at an eigenvalue. */
  sample(point: Complex): RationalSample | null;
  /** ‖A‖/‖E‖ after balancing. */
  readonly speed: number;
}

/**
 * With L = C·(zE − A)⁻¹ and X = (zE − A)⁻¹·B, a change of the data moves the response by
 * δC·X + L·δB + L·(δA − z·δE)·X + δD. The scales bound that for changes that are small in norm
 * after balancing, as those of an orthogonal method are. One Hessenberg form serves all points, at
 * O(n²) each (Laub 1981).
 */
export function sampleModel<T>(model: Model<T>, context: Context): SampledModel {
  const form = balancedHessenberg(model, context);
  const [B, C, D] = [form.B, form.C, Dense.of(model.D)].map((M) => M.copy(true));
  const [normOfA, normOfE] = [form.A.norm(), form.E?.norm() ?? 1];
  // The transpose of a Hessenberg matrix, with its states reversed, is one again.
  const reversed = range(B.rows).reverse();
  const flip = (M: Dense): Dense => M.transpose().select(reversed, reversed);
  const dual = { A: flip(form.A), E: form.E && flip(form.E) };
  const dualInputs = C.transpose().select(reversed, range(C.rows));
  const [inputs, outputs] = [B, dualInputs].map(columnNorms);

  const sample = (point: Complex): RationalSample | null => {
    const X = solveHessenberg(pencilAt(form, point), B, context);
    const L = solveHessenberg(pencilAt(dual, point), dualInputs, context);
    if (!X || !L) return null;
    const [right, left] = [X, L].map(columnNorms);
    const pencil = normOfA + complexes.abs(point) * normOfE;
    const scaleAt = (i: number, j: number): number => {
      const feedthrough =
        D.abs(i, j) && D.abs(i, j) + (outputs[i] * inputs[j]) / (normOfA || pencil);
      return (outputs[i] + left[i] * pencil) * right[j] + left[i] * inputs[j] + feedthrough;
    };
    const gains = [
      ...right.map((size, j) => size / (inputs[j] || 1)),
      ...left.map((size, i) => size / (outputs[i] || 1)),
    ];
    return {
      condition: maximum(gains, 0) * pencil,
      value: addProduct(D.copy(), C, X).toMatrix(complexes),
      scales: range(D.rows).flatMap((i) => tabulate(D.columns, (j) => scaleAt(i, j))),
    };
  };
  return { sample, speed: normOfA / normOfE };
}

function pencilAt({ A, E }: Pick<Bordered, 'A' | 'E'>, point: Complex): Dense {
  const M = A.copy(true).scale(-1);
  return E ? M.add(E.copy(true).scale(point.re, point.im)) : M.shift(point);
}

function columnNorms(M: Dense): number[] {
  return tabulate(M.columns, (j) => M.columnBlock(j, j + 1).norm());
}

export function balancedHessenberg<T>(model: Model<T>, context: Context): Bordered {
  const form = balancedPencil(model, context);
  const blocks = [form.A, form.B, form.C, ...(form.E ? [form.E] : [])];
  inKernelMemory(blocks, (A, B, C, E) => reduceToHessenberg({ A, B, C, E }, context));
  return form;
}

/**
 * The response by Gaussian elimination on the model itself, at O(n³) a point. That keeps its zeros,
 * and with them the digits of a gain that has rolled off.
 */
export function eliminationResponse<T>(
  model: Model<T>,
  context: Context,
): (point: Complex) => Dense | null {
  const form = balancedPencil(model, context);
  const [B, C, D] = [form.B, form.C, Dense.of(model.D)].map((M) => M.copy(true));
  return (point) => {
    const X = solveSquare(pencilAt(form, point), B, context);
    return X && addProduct(D.copy(), C, X);
  };
}

/** Only the states and their equations are scaled, so the response stays the same. */
function balancedPencil<T>(model: Model<T>, context: Context): Bordered {
  const given = denseModel(model);
  const E = model.E && !model.E.isIdentity() ? Dense.of(model.E) : undefined;
  const states = E ? [] : balance(given, context).exponents.states;
  const { rows, columns } = E
    ? balanceCoefficients([given.A, E], context)
    : { rows: states, columns: states };
  const unscaled = (count: number): number[] => new Array<number>(count).fill(0);
  const blocks = [
    rescale(given.A, rows, columns),
    rescale(given.B, rows, unscaled(given.B.columns)),
    rescale(given.C, unscaled(given.C.rows), columns),
    ...(E ? [rescale(E, rows, columns)] : []),
  ].map((M) => M.copy(isComplexField(model.A.field)));
  return { A: blocks[0], B: blocks[1], C: blocks[2], E: blocks.at(3) };
}
