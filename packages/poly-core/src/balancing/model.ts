import { blocksOf, denseModel, systemMatrix, toModel } from '../floating/dense-model.js';
import type { DenseModel } from '../floating/dense-model.js';
import type { Context } from '../runtime/context.js';
import { PolymatError } from '../runtime/error.js';
import { maximum, sum } from '../runtime/sequences.js';
import { completeModel, type Model, type StateSpace } from '../systems/system.js';
import { exponentOf, fitExponents, negated, rescale } from './fit.js';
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
  const M = systemMatrix(changeUnits(given, { states, inputs, outputs, time }));
  equalizeNorms(M, order, 1, context).forEach((exponent, k) => (states[k] += exponent));

  // A, each input and each output get a norm near 1.
  const model = blocksOf(M, order);
  const speed = exponentOf(model.A.norm());
  M.rowBlock(0, order).scale(2 ** -speed);
  for (let j = 0; j < inputs.length; j++) {
    const exponent = exponentOf(model.B.columnBlock(j, j + 1).norm());
    M.columnBlock(order + j, order + j + 1).scale(2 ** -exponent);
    inputs[j] -= exponent;
  }
  for (let i = 0; i < outputs.length; i++) {
    const row = M.rowBlock(order + i, order + i + 1);
    const exponent = exponentOf(row.norm());
    row.scale(2 ** -exponent);
    outputs[i] += exponent;
  }
  return { model, exponents: { states, inputs, outputs, time: time + speed } };
}

function fitUnits({ A, B, C, D }: DenseModel, context: Context): ModelUnits {
  const firstInput = A.rows;
  const firstOutput = firstInput + B.columns;
  const layers = [
    { matrix: A, row: 0, column: 0, power: -1 },
    { matrix: B, row: 0, column: firstInput, power: -1 },
    { matrix: C, row: firstOutput, column: 0, power: 0 },
    { matrix: D, row: firstOutput, column: firstInput, power: 0, doubtful: true },
  ];
  const { units, time } = fitExponents(layers, firstOutput + C.rows, context);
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

function changeUnits({ A, B, C, D }: DenseModel, exponents: ModelUnits): DenseModel {
  const { states, inputs, outputs, time } = exponents;
  return {
    A: rescale(A, states, states, -time),
    B: rescale(B, states, inputs, -time),
    C: rescale(C, outputs, states),
    D: rescale(D, outputs, inputs),
  };
}

/** A model that came from a balanced one, in the first units of the inputs, outputs and time. */
export function restoreUnits(model: DenseModel, exponents: Omit<ModelUnits, 'states'>): DenseModel {
  return changeUnits(model, {
    states: new Array<number>(model.A.rows).fill(0),
    inputs: negated(exponents.inputs),
    outputs: negated(exponents.outputs),
    time: -exponents.time,
  });
}
