import {
  hasCapability,
  inSeries,
  PolymatError,
  PolynomialMatrix,
  polynomialRing,
  polynomialWithRoots,
  productOf,
  RationalFunction,
  RationalMatrix,
  requireCapability,
  requireChoice,
  requireNoMisspeltOptions,
  takeSystem,
  type Context,
  type Field,
  type Matrix,
  type Model,
  type PointsLike,
  type Polynomial,
  type SystemLike,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { arithmeticOf } from '../arithmetic/arithmetic.js';
import { plantOf } from '../infinity/plant.js';
import { fillPoles, POLE_OPTIONS, poleOf, type PoleOptions } from '../infinity/wanted-roots.js';
import {
  modelOfPrecompensator,
  precompensate,
  type Precompensator,
} from '../precompensators/precompensator.js';
import { interactorizingGains } from './gains.js';
import { reportHiddenModes, type HiddenModes } from './hidden-modes.js';
import { requireAccurateLoop } from './loop-identities.js';
import { stripRowZeros, type KeepZeros } from './row-zeros.js';
import { withStateFeedback } from './state-feedback.js';
import { timesUnits } from './subspaces.js';

/** The options of `decouple`. */
export interface DecoupleOptions<T> extends PoleOptions<T> {
  /** For each output, the first poles of its loop; `pole` supplies the rest. */
  readonly poles?: readonly PointsLike<T>[];
  /**
   * Which zeros of its own row each loop keeps: `unstable` by default, and `all` in GF(p) and with
   * parameters. In an exact field `unstable` keeps whole irreducible factors.
   */
  readonly keepZeros?: KeepZeros;
  readonly method?: 'auto';
}

/** The result of `decouple`. `A`, `B`, `C` and `D` are G·Gc, with the plant's states first. */
export interface DecoupleResult<T> extends Precompensator<T>, Model<T>, HiddenModes<T> {
  /** diag(kᵢ·nᵢ/qᵢ), from v to y. Each kᵢ makes the steady gain 1 where it can. */
  readonly closedLoop: RationalMatrix<T>;
  /** The monic nᵢ, which hold the zeros that are kept. */
  readonly keptPolynomials: Polynomial<T>[];
  /** The gains of w = L·v − F·x, where u = Gc·w. */
  readonly F: Matrix<T>;
  readonly L: Matrix<T>;
}

/**
 * Makes the loop from v to y diagonal, by a precompensator of least order and state feedback. The
 * feedback cancels every zero of the plant that no output keeps, and warns `unstable-cancellation`
 * if one is unstable. Refuses with `not-proper` or `singular` as `interactor` does.
 */
export function decouple<T>(
  system: SystemLike<T>,
  options: DecoupleOptions<T> = {},
  context: Context = {},
): DecoupleResult<T> {
  requireNoMisspeltOptions('decouple', options, [...POLE_OPTIONS, 'poles', 'keepZeros', 'method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const taken = takeSystem(system, options);
  const { field, time } = taken;
  const plant = plantOf(taken.system, context);
  const pole = poleOf(field, { ...options, time });
  const keep = zerosToKeep(field, options);
  const { Bstar, ...compensator } = precompensate(plant, { pole }, context);
  const before = modelOfPrecompensator(compensator);

  const { model, kept, remaining } = stripRowZeros(plant.model(), keep, time, context);
  const denominators = loopDenominators(field, compensator.relativeDegrees, kept, {
    ...options,
    pole,
  });
  const visible = productOf(polynomialRing(field), denominators);
  const series = inSeries(before, plant.model(), context);
  const count = (): number => series.A.rows - visible.degree - remaining.length;
  const interactor = { L: PolynomialMatrix.diagonal(field, denominators), K: Bstar };
  const { F, M } = interactorizingGains(
    inSeries(before, model, context),
    interactor,
    { pole, count },
    context,
  );

  const gains = kept.map((n, i) => unitGain(n, denominators[i], time, context));
  const L = timesUnits(
    M,
    gains.map((gain) => gain ?? field.one),
  );
  const closedLoop = RationalMatrix.diagonal(
    field,
    kept.map((n, i) =>
      RationalFunction.of(n.scale(gains[i] ?? field.one), denominators[i], context),
    ),
  );
  const loop = withStateFeedback(series, F, L, context);
  const report = reportHiddenModes(
    { dynamics: loop.A, visible, cancelled: remaining, pole, time },
    context,
  );
  requireAccurateLoop({ loop, closedLoop, visible, ...report }, context);
  const warnings = taken.withHiddenModes([...report.warnings, ...gainWarnings(gains)], context);
  return taken.inTime({
    closedLoop,
    keptPolynomials: kept,
    ...report,
    F,
    L,
    ...compensator,
    ...series,
    warnings,
  });
}

function zerosToKeep<T>(field: Field<T>, options: DecoupleOptions<T>): KeepZeros {
  const { keepZeros = hasCapability(field, 'embedding') ? 'unstable' : 'all' } = options;
  requireChoice('keepZeros', keepZeros, ['all', 'none', 'unstable']);
  if (keepZeros === 'unstable') requireCapability(field, 'embedding', 'Keeping the unstable zeros');
  return keepZeros;
}

/** The qᵢ, each of degree eᵢ + deg nᵢ. */
export function loopDenominators<T>(
  field: Field<T>,
  essentialOrders: readonly number[],
  kept: readonly Polynomial<T>[],
  options: DecoupleOptions<T>,
): Polynomial<T>[] {
  const { poles = kept.map(() => []) } = options;
  if (!Array.isArray(poles) || poles.length !== kept.length) {
    const given = Array.isArray(poles) ? poles.length : JSON.stringify(poles);
    const message = `poles needs one list for each of the ${kept.length} outputs, such as [[-1, -2], [-3]], not ${given}.`;
    throw new PolymatError('bad-input', message);
  }
  return poles.map((listed, i) => {
    const count = essentialOrders[i] + kept[i].degree;
    const owner = `The loop of output ${i + 1}`;
    return polynomialWithRoots(
      field,
      fillPoles(field, listed, poleOf(field, options), count, owner),
    );
  });
}

/** The k for which k·n/q is 1 at rest, or `null` if n or q vanishes there. */
export function unitGain<T>(
  n: Polynomial<T>,
  q: Polynomial<T>,
  time: Time,
  context: Context,
): T | null {
  const { field } = n;
  const rest = time === 'discrete' ? field.one : field.zero;
  const { work, measured, chosen } = arithmeticOf(field, q.degree, context);
  const vanishes = (p: Polynomial<T>): boolean =>
    work.isZero(p.map(work, (a) => measured(a)).evaluate(chosen(rest)));
  return vanishes(n) || vanishes(q) ? null : field.div(q.evaluate(rest), n.evaluate(rest));
}

function gainWarnings<T>(gains: readonly (T | null)[]): Warning[] {
  return gains.flatMap((gain, i) => {
    const message = `The loop of output ${i + 1} has a pole or zero at steady state, so its gain there cannot be 1.`;
    return gain === null ? [{ code: 'no-unit-gain', message }] : [];
  });
}
