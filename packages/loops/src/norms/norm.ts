import {
  hasCapability,
  hasParameters,
  isStateSpace,
  completeModel,
  lostToRounding,
  type Matrix,
  type Complex,
  type Time,
  minimalModel,
  Polynomial,
  RationalFunction,
  requireCapability,
  requireKnownOptions,
  splitSystem,
  takeSystem,
  toComplex,
  transferOf,
  type Context,
  type Field,
  type Model,
  type SystemLike,
  type TakenSystem,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { continuousPole } from '../models/probes.js';
import { unlessRefused } from '../models/refusal.js';
import { gainAtRest, inField } from '../models/steady-state.js';
import { allChannels, asPeak, supremum, type Peak } from '../peaks/peak.js';
import { sweepOf } from '../peaks/sweep.js';
import { unresolvedWarnings } from '../stability/resolution.js';
import { encloseNorm } from './enclosure.js';
import { exactH2Squared, h2OfModel, h2OfModes, hasFiniteH2 } from './h2.js';
import { visibleModel, type VisibleModel } from './minimal-modes.js';

/** The result of `norm`. What is infinite is `null`. With parameters there is only `h2Squared`. */
export interface NormResult<T> {
  readonly stable?: boolean;
  /** Also of an unstable system: its L∞ norm. */
  readonly peak?: Peak;
  readonly dcGain?: Matrix<T> | null;
  readonly h2?: number | null;
  /** Exact in an exact field, where it is absent beyond `MOST_ENCLOSED_STATES`. */
  readonly h2Squared?: T | null;
  readonly hinf?: number | null;
  /** In an exact field, two rationals that provably hold `hinf`, at most 1e-6 of it apart. */
  readonly enclosure?: readonly [T, T] | null;
  readonly warnings: Warning[];
}

/** The exact norms of a dense model of this order take about a minute. */
export const MOST_ENCLOSED_STATES = 100;

/** The H₂ and H∞ norms of the minimal part of a system, with its peak and its gain at rest. */
export function norm<T>(
  given: SystemLike<T>,
  options: TimeOptions = {},
  context: Context = {},
): NormResult<T> {
  requireKnownOptions('norm', options, ['time', 'sampleTime']);
  const taken = takeSystem(given, options);
  const { field } = taken;
  const isSymbolic =
    hasParameters(field) && field.characteristic === 0n && !hasCapability(field, 'conjugation');
  if (isSymbolic) return normWithParameters(taken, context);
  requireCapability(field, 'real', 'norm');
  const result =
    unlessRefused('not-proper', () => normOfProper(taken, context)) ??
    normOfImproper(taken, context);
  return { ...result, warnings: taken.withHiddenModes(result.warnings, context) };
}

function normOfProper<T>({ system, field }: TakenSystem<T>, context: Context): NormResult<T> {
  const visible = visibleModel(system, field, context);
  const { provable, modes, stable, marginal } = visible;
  const { model, exact } = provable;
  const sweep = sweepOf(model, context, modes);
  const found =
    marginal.length > 0
      ? { frequency: lowestFrequency(marginal, modes.time), value: Infinity }
      : supremum(sweep, allChannels(model), context);
  const dcGain = gainAtZero(visible, field, context);
  const doubts = marginal.length > 0 ? [] : unresolvedWarnings(provable, modes, 'system', context);
  const warnings = [...visible.warnings, ...doubts];
  if (!stable) {
    const none = { h2: null, h2Squared: null, hinf: null, ...(field.exact && { enclosure: null }) };
    return { stable, peak: asPeak(found, model), dcGain, ...none, warnings };
  }

  if (field.exact && exact && modes.order <= MOST_ENCLOSED_STATES) {
    const asTyped = exact() as Model<T>;
    const { bounds, peak: sample } = encloseNorm(asTyped, found.frequency, context);
    const h2Squared = hasFiniteH2(asTyped) ? exactH2Squared(asTyped, context) : null;
    const h2 = h2Squared && Math.sqrt(toComplex(field, h2Squared).re);
    const peak = asPeak(sample, model);
    const norms = { h2: h2 as number | null, h2Squared, hinf: peak.value, enclosure: bounds };
    return { stable, peak, dcGain, ...norms, warnings: visible.warnings };
  }
  const peak = asPeak(found, model);
  const h2 = hasFiniteH2(model)
    ? (h2OfModes(sweep, found.value) ?? roundedH2(visible, context))
    : null;
  if (field.exact) {
    warnings.push(tooLargeForExact(modes.order));
    return { stable, peak, dcGain, h2, hinf: peak.value, warnings };
  }
  const h2Squared = (h2 && h2 ** 2) as T | null;
  return { stable, peak, dcGain, h2, h2Squared, hinf: peak.value, warnings };
}

function lowestFrequency(poles: readonly Complex[], time: Time): number {
  return Math.min(...poles.map((pole) => Math.abs(continuousPole(pole, time === 'discrete').im)));
}

/** Doubles that put a stable pole on the boundary leave the work to exact arithmetic. */
function roundedH2({ provable, modes }: VisibleModel, context: Context): number | null {
  const h2 = unlessRefused('assumption', () => h2OfModel(provable.model, context));
  if (h2 !== undefined) return h2;
  const exact = modes.order <= MOST_ENCLOSED_STATES ? provable.exact?.() : undefined;
  if (!exact) throw lostToRounding('The H2 norm');
  return Math.sqrt(toComplex(exact.A.field, exactH2Squared(exact, context)).re);
}

/** Exact where that is cheap, so that a zero there shows as 0. */
function gainAtZero<T>(
  { provable: { model, exact }, modes, marginal }: VisibleModel,
  field: Field<T>,
  context: Context,
): Matrix<T> | null {
  if (lowestFrequency(marginal, modes.time) === 0) return null;
  const isCheap = field.exact || modes.order <= MOST_EXACT_STATES;
  const gain = gainAtRest<unknown>(exact && isCheap ? exact() : model, context);
  return gain && inField(gain, field);
}

/** A pole at infinity is on the boundary in continuous time, and beyond it in discrete time. */
function normOfImproper<T>(taken: TakenSystem<T>, context: Context): NormResult<T> {
  const { system, field, time } = taken;
  const none = { h2: null, h2Squared: null, hinf: null, ...(field.exact && { enclosure: null }) };
  if (time === 'discrete') {
    const lag = RationalFunction.of(
      Polynomial.one(field),
      Polynomial.monomial(field, splitSystem(system, context).improper.degree),
    );
    const causal = taken.inTime(transferOf(system, context).map((entry) => entry.mul(lag)));
    const { peak, dcGain, warnings } = normOfProper(takeSystem(causal), context);
    return { stable: false, peak, dcGain, ...none, warnings };
  }
  // The gain at s = 0 does not depend on E. Only a mode there calls for a minimal model.
  const dcGain =
    (isStateSpace(system) && gainAtRest(completeModel(system), context)) ||
    gainAtZero(visibleModel(splitSystem(system, context).proper, field, context), field, context);
  return { stable: false, peak: { value: null, frequency: null }, dcGain, ...none, warnings: [] };
}

function normWithParameters<T>(taken: TakenSystem<T>, context: Context): NormResult<T> {
  const model = unlessRefused('not-proper', () =>
    taken.inTime(minimalModel(taken.system, context)),
  );
  const finite = model && hasFiniteH2(model) ? model : undefined;
  // Poles that mirror each other for all values of the parameters are never both stable.
  const h2Squared = finite && unlessRefused('singular', () => exactH2Squared(finite, context));
  if (h2Squared === undefined) return { h2Squared: null, warnings: [] };
  const message =
    'h2Squared holds only for values of the parameters at which the system is stable.';
  return { h2Squared, warnings: [{ code: 'where-stable', message }] };
}

function tooLargeForExact(order: number): Warning {
  const message =
    `The norms are computed in doubles: h2Squared and the enclosure are exact only up to ` +
    `${MOST_ENCLOSED_STATES} states, and this model has ${order}.`;
  return { code: 'not-exact', message };
}
