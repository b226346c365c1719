import {
  balanceMatrix,
  byArithmetic,
  companionMatrix,
  Matrix,
  PolynomialMatrix,
  range,
  type Context,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';
import { unknownsUpTo } from '../equations/coefficient-system.js';
import { fitInFloats } from '../equations/float-search.js';
import { leastDegreeSolution } from '../equations/least-degree.js';
import { rightFraction } from '../fractions/fraction.js';
import { aroundFeedthrough } from '../feedback/loop.js';

/** Place the roots of `wanted` around a minimal plant with this largest observability index. */
export interface Placement<T> {
  readonly plant: Model<T>;
  readonly index: number;
  readonly wanted: Polynomial<T>;
}

/** u = −gain·y + mix·w leaves a plant with the one input w. */
export interface Reduction<T> {
  readonly gain: Matrix<T>;
  readonly mix: Matrix<T>;
}

/**
 * The controller of Brasch and Pearson: for the single-input plant N/d, it is Y/x with
 * x·d + Y·N = wanted. It is `null` if the reduction loses a mode or makes the loop ill posed.
 */
export function placeThroughOneInput<T>(
  { plant, index, wanted }: Placement<T>,
  { gain, mix }: Reduction<T>,
  context: Context,
): Model<T> | null {
  const { A, B, C, D } = plant;
  const { field } = A;
  const reduced = { A: A.sub(B.mul(gain.mul(C, context), context)), B: B.mul(mix, context), C };
  const { Nr, Dr } = rightFraction(reduced, 'auto', context);
  if (Dr.degree < A.rows) return null;

  const order = wanted.degree - A.rows;
  const [F, target] = [Dr.above(Nr), PolynomialMatrix.diagonal(field, [wanted])];
  const unknowns = [...unknownsUpTo([0], order), ...unknownsUpTo(range(1, F.rows), index - 1)];
  const solve = byArithmetic(field, {
    exact: () => leastDegreeSolution(F, target, { bound: 0, unknownsAt: () => unknowns }, context),
    floating: () => fitInFloats(balanceMatrix(F, context), target, () => unknowns, context),
  });
  const solution = solve();
  if (solution?.get(0, 0).degree !== order) return null;

  const single = observerForm(solution.get(0, 0), solution.sliceColumns(1));
  const controller = {
    ...single,
    C: mix.mul(single.C, context),
    D: gain.add(mix.mul(single.D, context)),
  };
  return aroundFeedthrough(controller, D, context);
}

/** A model of the proper row Y/x with deg x states, whatever cancels. */
export function observerForm<T>(x: Polynomial<T>, Y: PolynomialMatrix<T>): Model<T> {
  const { field, degree: order } = x;
  const monic = x.monic();
  const unit = field.inv(x.leadingCoefficient);
  const numerators = Y.entries.map((y) => y.scale(unit));
  const D = Matrix.from(field, [numerators.map((y) => y.coefficient(order))]);
  const remainders = numerators.map((y, j) => y.sub(monic.scale(D.get(0, j))));
  return {
    A: companionMatrix(monic).transpose(),
    B: Matrix.build(field, order, Y.columns, (k, j) => remainders[j].coefficient(k)),
    C: Matrix.build(field, 1, order, (_, k) => (k === order - 1 ? field.one : field.zero)),
    D,
  };
}
