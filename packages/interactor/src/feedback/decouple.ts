import {
  countUnstableRoots,
  exactValues,
  hasCapability,
  inSeries,
  Matrix,
  PolynomialMatrix,
  RationalFunction,
  RationalMatrix,
  requireCapability,
  requireChoice,
  requireNoMisspeltOptions,
  sum,
  takeSystem,
  type Context,
  type Field,
  type Model,
  type PointsLike,
  type Polynomial,
  type System,
  type SystemLike,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { type Exact, type Plant } from '../plant/plant.js';
import { POLE_OPTIONS, poleOf, scalarFor, type PoleOptions } from '../plant/wanted-roots.js';
import {
  modelOfPrecompensator,
  precompensate,
  type Precompensator,
  type PrecompensatorResult,
} from '../precompensators/precompensator.js';
import { modelOf } from '../plant/expansions.js';
import { loopDenominators, polesOfLoops, unitGain } from './diagonal-loops.js';
import { countsOf, refereedLoop, type Decided } from './refereed-loop.js';
import { interactorizingGains } from './gains.js';
import { reportHiddenModes, type HiddenModes } from './hidden-modes.js';
import { requireAccurateLoop } from './loop-identities.js';
import { withRoundedLoop, type RoundedLoop } from './rounded-loop.js';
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
export interface DecoupleResult<T>
  extends Precompensator<T>, Model<T>, HiddenModes<T>, RoundedLoop {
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
 * if one is unstable. `loop` judges F rounded to doubles, with the warnings `unstable-loop` and
 * `poles-off`. Refuses with `not-proper` or `singular` as `interactor` does.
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
  const wish = { field, options: { ...options, time }, keep: zerosToKeep(field, options), time };
  const settle = (prefer: 'exact' | 'floating'): DecoupleResult<T> =>
    refereedLoop(
      taken.system,
      (given, plant, inner) => designLoop(given, plant, wish, inner),
      { prefer },
      context,
    );
  // The exact method keeps whole irreducible factors, which `R` and `C` can split.
  const whole = settle('exact');
  const canSplit =
    !field.exact && countSpareZeros(exactValues(whole.keptPolynomials), wish, context) > 0;
  const result = canSplit ? settle('floating') : whole;

  const { F, L, relativeDegrees, keptPolynomials } = result;
  const visible = polesOfLoops(
    field,
    loopDenominators(field, relativeDegrees, keptPolynomials, wish.options),
  );
  requireAccurateLoop(
    { ...result, loop: withStateFeedback(result, F, L, context), visible },
    context,
  );
  const judged = withRoundedLoop(result, visible, time, context);
  return taken.inTime({ ...judged, warnings: taken.withHiddenModes(judged.warnings, context) });
}

/** The options, in the field of the request. */
interface Wish<T> {
  readonly field: Field<T>;
  readonly options: DecoupleOptions<T>;
  readonly keep: KeepZeros;
  readonly time: Time;
}

function designLoop<T>(
  system: System<T>,
  plant: Plant<T>,
  wish: Wish<T>,
  context: Context,
): Decided<DecoupleResult<T>> {
  const { field, options, keep, time } = wish;
  const { round } = plant;
  const wanted = poleOf(field, options);
  const design = precompensate(system, { ...plant, field }, { pole: wanted }, context);
  const { Bstar, ...compensator } = round(design) as PrecompensatorResult<T>;
  const before = modelOfPrecompensator(compensator);

  const given = modelOf(system, context);
  const { model, kept, remaining } = stripRowZeros(given, keep, time, context);
  const denominators = loopDenominators(field, compensator.relativeDegrees, kept, options);
  const visible = polesOfLoops(plant.field, denominators);
  const series = inSeries(before, given, context);
  const pole = scalarFor(plant, field, wanted);
  const count = (): number => series.A.rows - visible.degree - remaining.length;
  const { field: exact } = plant.series;
  const L = round(PolynomialMatrix.diagonal(exact, denominators)) as PolynomialMatrix<T>;
  const { F, M, moved } = interactorizingGains(
    inSeries(before, model, context),
    { L, K: Bstar },
    { pole, count },
    context,
  );

  const gains = kept.map((n, i) => unitGain(n, denominators[i], time, context));
  const factors = Matrix.diagonal(
    exact,
    gains.map((gain) => gain ?? exact.one),
  );
  const loops = kept.map((n, i) =>
    RationalFunction.of(
      exactValues<Polynomial<Exact>>(n).scale(factors.get(i, i)),
      denominators[i],
      context,
    ),
  );
  const gain = timesUnits(M, (round(factors) as Matrix<T>).diagonal());
  const dynamics = series.A.sub(series.B.mul(F, context));
  const { report, stableCount } = reportHiddenModes(
    { dynamics, visible, cancelled: remaining, pole, time },
    context,
  );
  const hidden = report.hiddenPolynomial.degree;
  const spare = plant.field.exact && !field.exact ? countSpareZeros(kept, wish, context) : 0;
  return {
    result: {
      closedLoop: round(RationalMatrix.diagonal(exact, loops)) as RationalMatrix<T>,
      keptPolynomials: kept,
      ...report,
      F,
      L: gain,
      ...compensator,
      ...series,
      warnings: [...report.warnings, ...gainWarnings(gains)],
    },
    decisions: {
      ...countsOf(given.A.rows, hidden - moved + sum(kept.map(({ degree }) => degree))),
      'the number of hidden modes': hidden + spare,
      'the number of stable hidden modes':
        stableCount === undefined ? undefined : stableCount + spare,
    },
  };
}

/** The stable zeros that are kept only because they share a factor with an unstable one. */
function countSpareZeros<T>(
  kept: readonly Polynomial<T>[],
  { keep, time }: Wish<T>,
  context: Context,
): number {
  if (keep !== 'unstable') return 0;
  return sum(kept.map((n) => n.degree - countUnstableRoots(n, time, context)));
}

function zerosToKeep<T>(field: Field<T>, options: DecoupleOptions<T>): KeepZeros {
  const { keepZeros = hasCapability(field, 'embedding') ? 'unstable' : 'all' } = options;
  requireChoice('keepZeros', keepZeros, ['all', 'none', 'unstable']);
  if (keepZeros === 'unstable') requireCapability(field, 'embedding', 'Keeping the unstable zeros');
  return keepZeros;
}

function gainWarnings<T>(gains: readonly (T | null)[]): Warning[] {
  return gains.flatMap((gain, i) => {
    const message = `The loop of output ${i + 1} has a pole or zero at steady state, so its gain there cannot be 1.`;
    return gain === null ? [{ code: 'no-unit-gain', message }] : [];
  });
}
