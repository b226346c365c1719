import {
  balanceModel,
  lazy,
  Matrix,
  R,
  range,
  type Context,
  type FloatField,
  type Model,
} from '@polymat/poly-core';
import { remembered } from '../infinity/series.js';
import { sparseProduct } from '../infinity/sparse-product.js';
import { estimateOf, type Estimate, type Outline, type Term } from './estimates.js';
import { moduli } from './moduli.js';

/**
 * D, C·B, C·A·B, … with the bound |δC|·|Aᵏ·B| + |C·Aᵏ|·|δB| + Σ |C·Aʲ|·|δA|·|Aᵏ⁻¹⁻ʲ·B| for C·Aᵏ·B.
 * In balanced units, each nonzero entry of the model moves relative to the largest one of A, of its
 * input, or of its output.
 */
export function estimateModel<T>(model: Model<T>, outline: Outline, context: Context): Estimate<T> {
  const { A, B, C, D } = model;
  const change = changesOf(model, context);
  const [timesA, timesAT] = [
    lazy(() => sparseProduct(A)),
    lazy(() => sparseProduct(A.transpose())),
  ];
  const timesChange = lazy(() => sparseProduct(change.A()));
  const right: (k: number) => Matrix<T> = remembered((k) => (k === 0 ? B : timesA()(right(k - 1))));
  const left: (k: number) => Matrix<T> = remembered((k) =>
    k === 0 ? C.transpose() : timesAT()(left(k - 1)),
  );
  const reached = remembered((k) => moduli(right(k)));
  const pushed = remembered((k) => timesChange()(reached(k)));
  const [read, readChange] = [sparseProduct(C), sparseProduct(change.C)];

  const compute = (term: number): Term<T> => {
    if (term === 0) return { value: D, sensitivity: change.D };
    const k = term - 1;
    const value = read(right(k));
    const direct = readChange(reached(k));
    // A long chain of states gives many terms that are zero, and so need no decision.
    if (value.isZero()) return { value, sensitivity: direct };
    const through = range(k + 1).map((j) =>
      sparseProduct(moduli(left(j)).transpose())(j === k ? change.B : pushed(k - 1 - j)),
    );
    return { value, sensitivity: through.reduce((total, M) => total.add(M), direct) };
  };
  const size = A.rows + Math.max(D.rows, D.columns);
  return estimateOf(A.field as FloatField<T>, outline, size, compute, context);
}

function changesOf<T>(
  given: Model<T>,
  context: Context,
): Record<'B' | 'C' | 'D', Matrix<number>> & { A: () => Matrix<number> } {
  const field = given.A.field as FloatField<T>;
  const { model, states, inputs, outputs, time } = balanceModel(given, context);
  const largest = (entries: readonly T[]): number =>
    entries.reduce((size, a) => Math.max(size, field.abs(a)), 0);
  const speed = lazy(() => time * largest(model.A.entries));
  const drives = inputs.map((unit, j) => (time * largest(model.B.column(j))) / unit);
  const reads = outputs.map((unit, i) => unit * largest([...model.C.row(i), ...model.D.row(i)]));
  const onPattern = (M: Matrix<T>, size: (i: number, j: number) => number): Matrix<number> =>
    Matrix.build(R, M.rows, M.columns, (i, j) => (field.isZero(M.get(i, j)) ? 0 : size(i, j)));
  return {
    A: () => onPattern(given.A, (i, j) => (speed() * states[i]) / states[j]),
    B: onPattern(given.B, (i, j) => drives[j] * states[i]),
    C: onPattern(given.C, (i, j) => reads[i] / states[j]),
    D: onPattern(given.D, (i, j) => reads[i] / inputs[j]),
  };
}
