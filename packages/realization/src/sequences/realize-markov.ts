import {
  byArithmetic,
  dualFraction,
  dualModel,
  fieldOfArguments,
  Matrix,
  maximum,
  requireChoice,
  requireNoMisspeltOptions,
  requireShape,
  takeSystem,
  toMatrix,
  type Context,
  type FloatField,
  type Fraction,
  type LeftFraction,
  type PolynomialMatrix,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { takeSequence, type ConstantData, type FieldOption } from '../arguments/data.js';
import { fitWarnings, requireOrderOption, type OrderOptions } from '../fitting/order.js';
import type { Realization } from '../fitting/realization.js';
import { minimalBezoutSolution } from '../fractions/bezout.js';
import { firstMarkovParameters, fractionOfModel, withFeedthrough } from '../fractions/of-model.js';
import {
  fitSequence,
  solveSequence,
  type SequenceFit,
  type SequenceModel,
} from './fit-sequence.js';
import { requireUnique } from './ho-kalman.js';

const OPTIONS = ['D', 'order', 'estimateOrder', 'field', 'time', 'sampleTime', 'method'];

/** The options of `realizeMarkov`. By default the time is that of the system that gave the terms. */
export interface RealizeMarkovOptions<T> extends OrderOptions, TimeOptions, FieldOption<T> {
  /** The feedthrough; zero by default. */
  readonly D?: ConstantData<T>;
  readonly method?: 'auto' | 'essential' | 'ho-kalman';
}

/** The result of `realizeMarkov`. */
export interface RealizeMarkovResult<T> extends Realization<T>, LeftFraction<T> {
  /** Whether all models of least order have this transfer matrix. */
  readonly unique: boolean;
  /** Ur·Dr + Vr·Nr = I, and Vr·Dl⁻¹ is strictly proper. */
  readonly Ur: PolynomialMatrix<T>;
  readonly Vr: PolynomialMatrix<T>;
  /** Dl·Ul + Nl·Vl = I, and Dr⁻¹·Vl is strictly proper. */
  readonly Ul: PolynomialMatrix<T>;
  readonly Vl: PolynomialMatrix<T>;
}

/**
 * A model of least order with C·Aᵏ⁻¹·B = Gₖ for the given G₁, …, Gₘ, with its coprime fractions and
 * their minimal Bezout solutions. No bound on the order is needed. Adukov (2013).
 */
export function realizeMarkov<T = Fraction>(
  given: readonly ConstantData<T>[],
  options: RealizeMarkovOptions<T> = {},
  context: Context = {},
): RealizeMarkovResult<T> {
  requireNoMisspeltOptions('realizeMarkov', options, OPTIONS);
  const method = requireChoice('method', options.method ?? 'auto', [
    'auto',
    'essential',
    'ho-kalman',
  ]);
  const field = fieldOfArguments([given, options.D], options.field, context);
  const markov = takeSequence('markov', given, field, context);
  const { outputs, inputs, inTime } = takeSystem(markov[0], options);
  const D = toMatrix(field, options.D ?? Matrix.zeros(field, outputs, inputs), context);
  requireShape('D', D, markov[0]);
  requireOrderOption(field, options.order);

  const findModel = byArithmetic<() => SequenceModel<T> & Partial<SequenceFit<T>>>(field, {
    exact: () => solveSequence(markov, method, context),
    floating: () => fitSequence(field as FloatField<T>, markov, { ...options, method }, context),
  });
  const found = findModel();
  const { A, B, C } = found.model;
  const behaviour = firstMarkovParameters<T>(markov.length);
  const right = withFeedthrough(
    found.fraction ?? fractionOfModel({ A, B, C }, behaviour, context),
    D,
  );
  const dual = withFeedthrough(
    fractionOfModel(dualModel({ A, B, C }), behaviour, context),
    D.transpose(),
  );

  const controllabilityIndices = right.Dr.columnDegrees();
  const observabilityIndices = dual.Dr.columnDegrees();
  const needed = maximum(controllabilityIndices, 0) + maximum(observabilityIndices, 0);
  if (method === 'ho-kalman') requireUnique(markov.length, needed);
  const unique = needed <= markov.length;

  const left = dualFraction(dual);
  const leftSolution = minimalBezoutSolution(left, right.Dr, context);
  const rightSolution = minimalBezoutSolution(dualFraction(right), dual.Dr, context);
  return inTime({
    A,
    B,
    C,
    D,
    order: A.rows,
    controllabilityIndices,
    observabilityIndices,
    unique,
    ...right,
    ...left,
    Ur: rightSolution.U.transpose(),
    Vr: rightSolution.V.transpose(),
    Ul: leftSolution.U,
    Vl: leftSolution.V,
    ...(!field.exact && { singularValues: found.singularValues, residual: found.residual }),
    warnings: [
      ...(unique ? [] : [notUnique(markov.length, needed)]),
      ...fitWarnings(A.rows, found),
    ],
  });
}

function notUnique(count: number, needed: number): Warning {
  const message =
    `Other systems of this order begin with the same ${count} Markov parameters. ` +
    `It takes ${needed} to single out this one.`;
  return { code: 'not-unique', message };
}
