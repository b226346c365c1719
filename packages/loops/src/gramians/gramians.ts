import {
  byArithmetic,
  isStateSpace,
  lazy,
  PolymatError,
  requireCapability,
  requireKnownOptions,
  singularValues,
  solveLyapunov,
  takeSystem,
  type Context,
  type Matrix,
  type Model,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { describeWorstPole } from '../loop/warnings.js';
import { MOST_EXACT_STATES, statesInDoubles } from '../models/in-doubles.js';
import { stateModel } from '../modes/state-model.js';
import { faithfulSchur } from '../modes/faithful-schur.js';
import { schurModel } from '../modes/split.js';
import { provableModel } from '../stability/provable-model.js';
import { gramianFactors } from './factors.js';

/** The result of `gramians`. It has `A` to `D` if the states that it refers to were not given. */
export interface Gramians<T> extends Partial<Omit<Model<T>, 'E'>> {
  /** Descending. Each is right to about ε times the first. */
  readonly hankelSingularValues: number[];
  /** The P with A·P + P·Aᵀ + B·Bᵀ = 0, or in discrete time with A·P·Aᵀ − P + B·Bᵀ = 0. */
  readonly controllability: Matrix<T>;
  /** The same for Aᵀ and Cᵀ. */
  readonly observability: Matrix<T>;
  readonly warnings: Warning[];
}

type Pair = [Matrix<unknown>, Matrix<unknown>];

/**
 * The Gramians of a stable system, which are exact in `Q`, and its Hankel singular values. Refuses
 * with `bad-input` a system that has a mode on or beyond the stability boundary, hidden or not.
 */
export function gramians<T>(
  system: SystemLike<T>,
  options: TimeOptions = {},
  context: Context = {},
): Gramians<T> {
  requireKnownOptions('gramians', options, ['time', 'sampleTime']);
  const taken = takeSystem(system, options);
  requireCapability(taken.field, 'real', 'Finding the Gramians');
  const model = taken.inTime(stateModel(taken.system, context));
  const provable = provableModel(model, context);
  const { form, spectrum } = faithfulSchur(provable, taken.field.exact, context);
  const { lasting } = spectrum;
  if (lasting.length > 0) {
    const message =
      `Only a stable system has Gramians, and this one has a pole at ` +
      `${describeWorstPole(lasting, taken.time)}. reduce-order gives the Hankel singular values of its stable part.`;
    throw new PolymatError('bad-input', message);
  }
  const { Rc, Ro } = gramianFactors(form.model, context);

  const floating = (): Pair => {
    const { model: scaled, units } = statesInDoubles(model, context);
    // Only a small model may have been put into other coordinates.
    const isShared = model.A.rows > MOST_EXACT_STATES;
    const own = lazy(() => schurModel(scaled, context));
    const factors = isShared ? { Rc, Ro } : gramianFactors(own().model, context);
    const inverse = (isShared ? form : own()).Q.transpose();
    return [
      square(factors.Rc.mul(inverse, context).map((r, _, k) => r * units[k])),
      square(factors.Ro.mul(inverse, context).map((r, _, k) => r / units[k])),
    ];
  };
  const exact = (): Pair => [
    solveLyapunov(model.A, square(model.B.transpose()), {}, context),
    solveLyapunov(model.A.transpose(), square(model.C), {}, context),
  ];
  const square = <U>(M: Matrix<U>): Matrix<U> => M.transpose().mul(M, context);
  const [controllability, observability] = byArithmetic(taken.field, { exact, floating })();

  const hasGivenStates = isStateSpace(taken.system) && (taken.system.E?.isIdentity() ?? true);
  const { A, B, C, D } = model;
  return {
    hankelSingularValues: singularValues(Ro.mul(Rc.transpose(), context), context),
    controllability: controllability as Matrix<T>,
    observability: observability as Matrix<T>,
    ...(!hasGivenStates && { A, B, C, D }),
    warnings: taken.withHiddenModes([], context),
  };
}
