import {
  gainModel,
  hasTrueDelays,
  inTimebase,
  withTrueDelays,
  Matrix,
  requireKnownOptions,
  requireShape,
  valuesOfRoots,
  type Complex,
  type Context,
  type Model,
  type Root,
  type System,
  type SystemLike,
  type Time,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { properModel } from '../models/proper-model.js';
import { hasModeBeyond } from '../stability/boundary.js';
import { withoutExact } from '../stability/modes.js';
import { modesOf, provableModel } from '../stability/provable-model.js';
import { closedLoop, illPosed, type ClosedLoop } from './closed-loop.js';
import { assessWithDelays } from './delayed-design.js';
import { bareDoubles, deploy, matchPoles, POLE_TOLERANCE } from './deployed.js';
import { takeLoop } from './parts.js';
import { assess } from './summary.js';
import {
  describePole,
  describeWorstPole,
  loopWarnings,
  short,
  type LoopSummary,
} from './warnings.js';

/** The options of `judgeDesign` and `judgeStateFeedback`. */
export interface JudgeOptions extends TimeOptions {
  /** The poles that were asked for, each as often as it counts. A miss of over 1% is `poles-off`. */
  readonly poles?: readonly Complex[];
  /** A sentence that ends the warnings about the loop, such as the name of a better design. */
  readonly advice?: string;
}

/** The result of `judgeDesign`. All but `controller` describes the controller rounded to doubles. */
export interface JudgedDesign<T> {
  /** Well scaled, in the field of the given one, and exactly that system if the field is exact. */
  readonly controller: Model<T>;
  readonly loop: LoopSummary;
  /** They may take exact work, and so are computed when they are read. */
  readonly poles: Root[];
  readonly warnings: Warning[];
}

/** The order of the Padé fractions on which the coordinates of a controller are chosen. */
const STAND_IN_ORDER = 2;

const OPTIONS = ['time', 'sampleTime', 'poles', 'advice'];

/**
 * Judges a controller for u = K·(r − y) as a user would export it: rounded to doubles, on the plant
 * as typed. Each may be exact or not. The warnings are `unstable-loop`, `fragile-loop`,
 * `unstable-controller`, `poles-off`, `not-proved` and `ill-conditioned`. Refuses with `not-proper`,
 * or with `singular` if the loop is not well posed. A plant with delays, or one that `pade` has made of
 * it, is judged on those delays. The `poles` are then those of the loop with the Padé fractions.
 */
export function judgeDesign<T, U>(
  plant: SystemLike<T>,
  controller: SystemLike<U>,
  options: JudgeOptions = {},
  context: Context = {},
): JudgedDesign<U> {
  requireKnownOptions('judgeDesign', options, OPTIONS);
  const rational = hasTrueDelays(plant) ? plant.pade(STAND_IN_ORDER, context) : plant;
  const parts = takeLoop(rational, controller, options, context);
  const G = provableModel(parts.plant.system, context, 'The plant');
  const given = properModel(parts.controller.system as System<U>, context, 'The controller');
  const { closed, rounded, ...deployed } = deploy(G, inTimebase(given, parts.timebase), context);
  if (!closed) throw illPosed();

  const hidden = parts.plant.withHiddenModes([], context);
  const truePlant = withTrueDelays<unknown>(plant);
  const isDelayed = hasTrueDelays(truePlant);
  const { stable, loopPeak, warnings } = isDelayed
    ? assessWithDelays(truePlant, rounded.model, options.advice ?? '', context)
    : assess(closed, hidden, context);
  const ofPoles = poleWarnings(closed, 'the controller', options).filter(
    ({ code }) => !isDelayed || code !== 'unstable-loop',
  );
  const controllerStable = !hasModeBeyond(modesOf(rounded, context), true, context);
  const loop = { stable, controllerStable, loopPeak };
  return {
    controller: deployed.controller,
    loop,
    get poles() {
      return withoutExact(closed.modes.poles());
    },
    warnings: [...ofPoles, ...loopWarnings(loop, options.advice), ...warnings],
  };
}

/** The result of `judgeStateFeedback`. */
export interface JudgedStateFeedback {
  readonly stable: boolean;
  readonly poles: Root[];
  readonly warnings: Warning[];
}

/**
 * The proved verdict on A − B·F with F rounded to doubles, and A and B as typed. The warnings are
 * `unstable-loop`, `poles-off` and `not-proved`. They call F `gain`, for the sake of dual problems.
 */
export function judgeStateFeedback<T, U>(
  { A, B }: { readonly A: Matrix<T>; readonly B: Matrix<T> },
  F: Matrix<U>,
  options: JudgeOptions & { readonly gain?: string } = {},
  context: Context = {},
): JudgedStateFeedback {
  requireKnownOptions('judgeStateFeedback', options, [...OPTIONS, 'gain']);
  requireShape('F', F, { rows: B.columns, columns: A.rows });
  const plant = { A, B, C: Matrix.identity(A.field, A.rows) };
  const parts = takeLoop(plant, gainModel(F), options, context);
  const gain = inTimebase(bareDoubles(gainModel(F)), parts.timebase);
  const [G, K] = [parts.plant.system, gain].map((one) => provableModel<unknown>(one, context));
  const closed = closedLoop(G, K, context) as ClosedLoop;
  const { stable, warnings } = closed.modes.verdict();
  return {
    stable,
    poles: withoutExact(closed.modes.poles()),
    warnings: [...poleWarnings(closed, options.gain ?? 'F', options), ...warnings],
  };
}

function poleWarnings({ modes }: ClosedLoop, what: string, options: JudgeOptions): Warning[] {
  const { poles: wanted = [], advice = '' } = options;
  const poles =
    wanted.length > 0 && modes.order <= MOST_EXACT_STATES
      ? valuesOfRoots(modes.poles())
      : modes.values();
  const warnings: Warning[] = [];
  const warn = (code: string, fact: string): void => {
    warnings.push({ code, message: `With ${what} rounded to doubles, ${fact} ${advice}`.trim() });
  };
  if (!modes.verdict().stable) {
    const worst = describeWorstPole(poles, modes.time);
    warn('unstable-loop', `the loop is not stable: it has a pole at ${worst}.`);
  }
  const [miss] = matchPoles(wanted, poles)
    .map((match) => ({
      ...match,
      share: match.distance / sizeOf(match.wanted, wanted, modes.time),
    }))
    .sort((a, b) => b.share - a.share);
  if (miss?.share > POLE_TOLERANCE) {
    const place = `${describePole(miss.wanted)} is at ${describePole(miss.found)}`;
    warn(
      'poles-off',
      `the pole that was to be at ${place}, which is ${short(100 * miss.share)}% off.`,
    );
  }
  return warnings;
}

/** A pole at 0 is measured by the unit circle, or by the slowest of the others. */
function sizeOf(pole: Complex, all: readonly Complex[], time: Time): number {
  const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);
  if (modulus(pole) > 0) return modulus(pole);
  const others = time === 'discrete' ? [] : all.map(modulus).filter((size) => size > 0);
  return others.length > 0 ? Math.min(...others) : 1;
}
