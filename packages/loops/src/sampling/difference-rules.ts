import {
  closeLoop,
  fromDecimal,
  fromRational,
  gainModel,
  hasTrueDelays,
  inSeries,
  isStateSpace,
  Matrix,
  minimalPart,
  PolymatError,
  Q,
  R,
  range,
  rationalToNumber,
  requireWithinLimit,
  splitSystem,
  takeSystem,
  toFloats,
  type Context,
  type Field,
  type Fraction,
  type Model,
  type PolynomialMatrix,
  type System,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { illPosed } from '../loop/closed-loop.js';
import { short } from '../loop/warnings.js';
import { sumOfModels } from '../modes/split.js';
import { selectChannels } from '../peaks/sweep.js';
import { requireCausal } from './delayed-parts.js';
import { inGivenStates, inPeriods } from './hold.js';
import { substitute, substituteInPolynomial, type Substitution } from './substitution.js';

/** The methods that replace s by a quotient of differences. */
export type DifferenceRule = 'tustin' | 'euler' | 'backward-euler';

/** A rule, with the step that it uses. Prewarping makes that differ from the period. */
export interface Differencing {
  readonly rule: DifferenceRule;
  readonly period: Fraction;
  readonly prewarp?: number;
}

/** The step h with which Tustin's rule is exact at a frequency below π/period: tan(ω·T/2) = ω·h/2. */
export function warpedStep(period: number, prewarp: number): number {
  if (typeof prewarp !== 'number' || !(prewarp >= 0 && prewarp * period < Math.PI)) {
    const message = `prewarp must lie between 0 and the Nyquist frequency, ${short(Math.PI / period, 6)} rad/s, but it is ${prewarp}.`;
    throw new PolymatError('bad-input', message);
  }
  return prewarp === 0 ? period : (2 * Math.tan((prewarp * period) / 2)) / prewarp;
}

/** The system with s replaced, and its delays as powers of z. It is exact unless it is prewarped. */
export function sampleByDifferences<T>(
  system: SystemLike<T>,
  differencing: Differencing,
  context: Context,
): { model: Model<unknown>; warnings: Warning[] } {
  if (!hasTrueDelays(system)) {
    return { model: rationalPart(takeSystem(system).system, differencing, context), warnings: [] };
  }
  const { inner, innerDelays, outputs, inputs } = system;
  requireCausal(innerDelays);
  const open = rationalPart(takeSystem(inner).system, differencing, context);
  const { field } = open.A;
  const lines = innerDelays.map((delay) => delayLine(field, delay, differencing.period, context));
  const none = gainModel(Matrix.zeros(field, inputs, outputs));
  const stacked = (name: 'A' | 'B' | 'C' | 'D'): Matrix<unknown> =>
    none[name].directSum(...lines.map((line) => line[name]));
  const back = { A: stacked('A'), B: stacked('B'), C: stacked('C').neg(), D: stacked('D').neg() };
  const closed = closeLoop(open, back, context);
  if (!closed) throw illPosed(' after sampling');
  return {
    model: selectChannels(closed, { outputs: range(outputs), inputs: range(inputs) }),
    warnings: fractionWarnings(innerDelays, rationalToNumber(differencing.period)),
  };
}

/** A discrete model with one input, after a delay. */
export function withDelayLine<T>(
  model: Model<T>,
  delay: number,
  period: Fraction,
  context: Context,
): { model: Model<T>; warnings: Warning[] } {
  if (delay === 0) return { model, warnings: [] };
  return {
    model: inSeries(delayLine(model.A.field, delay, period, context), model, context),
    warnings: fractionWarnings([delay], rationalToNumber(period)),
  };
}

function rationalPart<T>(
  system: System<T>,
  { rule, period, prewarp }: Differencing,
  context: Context,
): Model<unknown> {
  const split = splitSystem(system, context);
  if (rule === 'euler' && !split.improper.isZero()) {
    const message = 'euler leaves an improper system improper. Use tustin or backward-euler.';
    throw new PolymatError('not-proper', message);
  }
  const proper = isStateSpace(system) ? split.proper : minimalPart(split.proper, context);
  if (prewarp === undefined)
    return substituted(proper, split.improper, rule, fromRational(proper.A.field, period), context);
  const step = warpedStep(rationalToNumber(period), prewarp);
  const rounded = inGivenStates(
    isStateSpace(system) || !split.improper.isZero() ? proper : system,
    context,
  );
  return substituted(rounded, toFloats(split.improper, R), rule, step, context);
}

/** s = (z − 1)/(h·(θ·z + 1 − θ)), where θ is the weight of the new sample. */
function substituted<T>(
  proper: Model<T>,
  polynomial: PolynomialMatrix<T>,
  rule: DifferenceRule,
  step: T,
  context: Context,
): Model<T> {
  const { field } = proper.A;
  const weight = { euler: 0, tustin: 0.5, 'backward-euler': 1 }[rule];
  const c = field.mul(step, fromDecimal(field, weight));
  const map: Substitution<T> = { a: field.one, b: field.neg(field.one), c, d: field.sub(step, c) };
  const model = substitute(proper, map, context);
  if (!model) {
    const message = `${rule} sends the pole at s = ${field.format(field.inv(c))} to infinity. Choose another period.`;
    throw new PolymatError('not-proper', message);
  }
  if (polynomial.isZero()) return model;
  return sumOfModels(model, substituteInPolynomial(polynomial, map, context));
}

/**
 * z⁻ⁿ. Where the delay is no whole number of samples, the last one is Thiran's all-pass section
 * (α·z + 1)/(z + α), with α = (1 − δ)/(1 + δ) for the δ in [1/2, 3/2) that remains.
 */
function delayLine<T>(
  field: Field<T>,
  delay: number,
  period: Fraction,
  context: Context,
): Model<T> {
  const samples = samplesOf(delay, period);
  const order = Math.max(Math.round(rationalToNumber(samples)), 1);
  requireWithinLimit('dimension', order, `A delay of ${order} samples`, context);
  const rest = Q.sub(samples, fromDecimal(Q, order - 1));
  const alpha = fromRational(field, Q.div(Q.sub(Q.one, rest), Q.add(Q.one, rest)));

  // The system matrix in the order (u, x) → (x⁺, y) of a plain line is the identity.
  const last = order - 1;
  const M = Matrix.identity(field, order + 1).map((entry, i, j) => {
    if (i === last && j === order) return field.neg(alpha);
    if (i === order && j === last) return alpha;
    return i === order && j === order ? field.sub(field.one, field.mul(alpha, alpha)) : entry;
  });
  const [next, states] = [range(order), range(1, order + 1)];
  return {
    A: M.select(next, states),
    B: M.select(next, [0]),
    C: M.select([order], states),
    D: M.select([order], [0]),
  };
}

/** A delay in periods, exactly. */
export function samplesOf(delay: number, period: Fraction): Fraction {
  const samples = inPeriods(delay, rationalToNumber(period));
  return Number.isInteger(samples) ? fromDecimal(Q, samples) : Q.div(fromDecimal(Q, delay), period);
}

function fractionWarnings(delays: readonly number[], period: number): Warning[] {
  const odd = new Set(delays.filter((delay) => !Number.isInteger(inPeriods(delay, period))));
  if (odd.size === 0) return [];
  const message =
    `A delay that is no multiple of the period (${[...odd].join(', ')} s) ends in an all-pass ` +
    'section, which is right only at low frequencies. The methods zoh and foh are exact.';
  return [{ code: 'delay-approximated', message }];
}
