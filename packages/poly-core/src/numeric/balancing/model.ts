import { completeModel, type Model, type StateSpace } from '../../algebra/state-space/model.js';
import { maximum, range, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import type { Dense } from '../dense/dense.js';
import {
  blocksOf,
  denseModel,
  systemMatrix,
  toModel,
  type DenseModel,
} from '../dense/dense-model.js';
import { exponentOf, fitExponents, negated, rescaleInPlace } from './fit.js';
import { equalizeNorms } from './osborne.js';

/** The units of a model: x = states·x̃, u = inputs·ũ, y = outputs·ỹ and s = time·s̃. */
export interface ModelUnits {
  readonly states: number[];
  readonly inputs: number[];
  readonly outputs: number[];
  readonly time: number;
}

/** The model of G̃(s̃) = diag(outputs)⁻¹·G(time·s̃)·diag(inputs). Each unit is a power of 2. */
export interface BalancedModel<T> extends ModelUnits {
  readonly model: Model<T>;
}

/** States whose units differ by fewer powers of 2 than this are well scaled as they are. */
const HARMLESS_SPREAD = 4;

/**
 * A model without `E`, in `R` or `C`, in the units that suit rank decisions. The scaling adds no
 * rounding error, and its result hardly depends on the units of the data.
 */
export function balanceModel<T>(system: StateSpace<T>, context: Context = {}): BalancedModel<T> {
  if (system.E && !system.E.isIdentity()) {
    throw new PolymatError('bad-input', 'balanceModel takes no E. Remove it with splitSystem.');
  }
  const { model, exponents } = balance(denseModel(completeModel(system)), context);
  const power = (exponent: number): number => 2 ** exponent;
  return {
    model: toModel(model, system.A.field),
    states: exponents.states.map(power),
    inputs: exponents.inputs.map(power),
    outputs: exponents.outputs.map(power),
    time: power(exponents.time),
  };
}

/** A fresh balanced model, and the logarithms to base 2 of its units. */
export function balance(
  given: DenseModel,
  context: Context,
): { model: DenseModel; exponents: ModelUnits } {
  const { states, inputs, outputs, time } = fitUnits(given, context);
  const order = states.length;
  const M = systemMatrix(given);
  changeUnits(M, { states, inputs, outputs, time });
  const refinement = equalizeNorms(M, order, 1, context);

  // A, each input and each output get a norm near 1.
  const model = blocksOf(M, order);
  const speed = exponentOf(model.A.norm());
  const gains = inputs.map((_, j) => speed - exponentOf(model.B.columnBlock(j, j + 1).norm()));
  const unchanged = (units: number[]): number[] => units.map(() => 0);
  changeUnits(M, {
    states: unchanged(states),
    inputs: gains,
    outputs: unchanged(outputs),
    time: speed,
  });
  const sizes = outputs.map((_, i) => exponentOf(M.rowBlock(order + i, order + i + 1).norm()));
  rescaleInPlace(M.rowBlock(order), sizes, unchanged([...states, ...inputs]));

  const plus = (a: number[], b: number[]): number[] => a.map((exponent, k) => exponent + b[k]);
  const exponents = {
    states: plus(states, refinement),
    inputs: plus(inputs, gains),
    outputs: plus(outputs, sizes),
    time: time + speed,
  };
  return { model, exponents };
}

function fitUnits({ A, B, C, D }: DenseModel, context: Context): ModelUnits {
  const firstInput = A.rows;
  const firstOutput = firstInput + B.columns;
  const count = firstOutput + C.rows;
  const unknowns = [...range(A.rows), ...range(firstOutput, count)];
  const layers = [
    { matrix: A, row: 0, column: 0, power: -1 },
    { matrix: B, row: 0, column: firstInput, power: -1 },
    { matrix: C, row: A.rows, column: 0, power: 0 },
    { matrix: D, row: A.rows, column: firstInput, power: 0, doubtful: true },
  ];
  const { units, time } = fitExponents({ layers, columns: firstOutput, unknowns, count }, context);
  const states = units.slice(0, firstInput);
  const centre = sum(states) / (states.length || 1);
  const isWellScaled = maximum(states) + maximum(negated(states)) < HARMLESS_SPREAD;
  const rounded = units.map((unit) => Math.round(unit - centre));
  return {
    states: isWellScaled ? states.fill(0) : rounded.slice(0, firstInput),
    inputs: rounded.slice(firstInput, firstOutput),
    outputs: rounded.slice(firstOutput),
    time: Math.round(time),
  };
}

/** Scales a system matrix in place. */
function changeUnits(M: Dense, { states, inputs, outputs, time }: ModelUnits): void {
  rescaleInPlace(M, [...states.map((unit) => unit + time), ...outputs], [...states, ...inputs]);
}

/** A model that came from a balanced one, in the first units of the inputs, outputs and time. */
export function restoreUnits(model: DenseModel, exponents: Omit<ModelUnits, 'states'>): DenseModel {
  const M = systemMatrix(model);
  changeUnits(M, {
    states: new Array<number>(model.A.rows).fill(0),
    inputs: negated(exponents.inputs),
    outputs: negated(exponents.outputs),
    time: -exponents.time,
  });
  return blocksOf(M, model.A.rows);
}
