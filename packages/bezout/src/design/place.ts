import { builtDesign, unlessRefused, withSignalsOf, type BuiltDesign } from '@polymat/loops';
import {
  exactValues,
  hasCapability,
  range,
  roots,
  type Complex,
  maximum,
  mayMove,
  minimalPart,
  PolymatError,
  Polynomial,
  requireChoice,
  requireNoMisspeltOptions,
  requireWithinLimit,
  SystemValue,
  takeSystem,
  transferOf,
  withReferee,
  type Context,
  type Model,
  type PointsLike,
  type PolynomialLike,
  type RationalMatrix,
  type SystemLike,
  type Time,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { cancellationWarnings, withLoopWarnings } from '../modes/cancellation.js';
import { requireStabilityRegion, stabilityOf } from '../modes/stability.js';
import { bestPlacement } from './best-placement.js';
import { minimalPlant } from './plant.js';
import { givenPolynomial } from './wanted.js';

const ADVICE =
  'No better controller was found for these poles. Choose others, nearer those of the plant and ' +
  'apart from each other, or let lqg choose them.';

const OPTIONS = ['poles', 'polynomial', 'deadbeat', 'time', 'sampleTime', 'method'];

/** The options of `place`. Exactly one of `poles`, `polynomial` and `deadbeat` is needed. */
export interface PlaceOptions<T> extends TimeOptions {
  /** The closed-loop poles, with repeats. Over a real field, complex ones come in pairs. */
  readonly poles?: PointsLike<T>;
  /** The closed-loop characteristic polynomial, up to a factor. */
  readonly polynomial?: PolynomialLike<T>;
  /** Asks for `needed` poles at 0. Bare matrices are then discrete, unless `time` says otherwise. */
  readonly deadbeat?: boolean;
  readonly method?: 'auto';
}

/** The result of `place`. */
export interface PlaceResult<T> extends BuiltDesign<T> {
  /** The transfer matrix of the controller, in u = v − K·y. */
  readonly K: RationalMatrix<T>;
  /** The number of wanted poles, less the order of the plant. `controller` has so many states. */
  readonly order: number;
  /** From this many poles on, every choice can be placed. */
  readonly needed: number;
  /** The monic characteristic polynomial of the loop with a minimal model of the plant. */
  readonly polynomial: Polynomial<T>;
}

/**
 * Pole placement by dynamic output feedback around a proper plant of order n. With k the smaller of
 * the largest controllability and observability indices, it takes n + k − 1 poles or more, and n + k
 * if the plant has a feedthrough. With several inputs or outputs, a real controller is tuned for a low
 * `loopPeak`.
 */
export function place<T>(
  given: SystemLike<T>,
  options: PlaceOptions<T> = {},
  context: Context = {},
): PlaceResult<T> {
  requireNoMisspeltOptions('place', options, OPTIONS);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const implied = options.deadbeat && !hasOwnTime(given) ? 'discrete' : undefined;
  const taken = takeSystem(given, { ...options, time: options.time ?? implied });
  const { field, time, sampleTime } = taken;
  requireStabilityRegion(field, 'Pole placement');
  const asked = givenPolynomial(field, options, time, context);

  const {
    plant,
    controllability,
    observability,
    warnings: doubts = [],
  } = minimalPlant(taken.system, context);
  const n = plant.A.rows;
  const [mu, nu] = [controllability, observability].map((indices) => maximum(indices, 0));
  const needed = n === 0 ? 0 : n + Math.min(mu, nu) - (plant.D.isZero() ? 1 : 0);
  const wanted = asked ?? Polynomial.monomial(field, needed);
  if (wanted.degree < needed) {
    const message = `This plant of order ${n} needs at least ${needed} closed-loop poles, not ${wanted.degree}.`;
    throw new PolymatError('bad-input', message);
  }
  requireWithinLimit('dimension', wanted.degree, 'The number of poles', context);

  const isUnstable = stabilityOf(wanted, time, context) === 'unstable';
  const poles = listedRoots(wanted, context);
  const advice = isUnstable ? undefined : ADVICE;
  const judge = (controller: Model<T>): BuiltDesign<T> =>
    builtDesign(given, controller, { time, sampleTime, poles, advice }, context);
  const design = (data: { plant: Model<T>; wanted: Polynomial<T> }, inner: Context): Design<T> => {
    const problem = { ...data, mu, nu, time, poles: isUnstable ? undefined : poles };
    // For `R` a controller may be found exactly, and is then judged again once it has been rounded.
    const judgeFound = field.exact
      ? judge
      : (found: Model<T>) => builtDesign(data.plant, found, { time }, inner);
    const { found, built } = bestPlacement(problem, judgeFound, inner);
    return {
      K: transferOf(found, inner),
      shown: minimalPart(found, inner).A.rows,
      controller: built.controller,
      ...(field.exact && { judged: built }),
    };
  };
  // The plant is settled, so a tolerance has no more say. An exact design may use noise as a pivot.
  const prefer = mayMove(taken.system, context) ? 'floating' : 'exact';
  const { K, controller, shown, judged } = withReferee(
    field,
    { plant, wanted },
    { exact: design, floating: design, prefer },
    { ...context, tolerance: undefined },
  );
  const order = controller.A.rows;
  const built = judged ?? judge(controller);
  // In `R` the controller is well scaled already, and keeps the exact data that it was rounded from.
  const kept = withSignalsOf(taken, controller);
  const own = [
    ...cancellationWarnings(taken, n, context),
    ...designWarnings({ isUnstable, order, shown }, time),
    ...doubts,
  ];
  const warnings = withLoopWarnings(own, built.warnings);
  return {
    ...taken.inTime({ K }),
    ...built,
    controller: kept,
    order,
    needed,
    polynomial: wanted,
    warnings,
  };
}

interface Design<T> extends Pick<PlaceResult<T>, 'K' | 'controller'> {
  /** The order of K. */
  readonly shown: number;
  readonly judged?: BuiltDesign<T>;
}

/** In a real field, each root as often as it counts, unless one is beyond the range of doubles. */
function listedRoots<T>(wanted: Polynomial<T>, context: Context): Complex[] | undefined {
  if (!hasCapability(wanted.field, 'real')) return undefined;
  const exactly = { ...context, tolerance: undefined };
  const found = unlessRefused('limit', () => roots(exactValues(wanted), {}, exactly));
  return found?.roots.flatMap(({ re, im, multiplicity }) =>
    range(multiplicity).map(() => ({ re, im })),
  );
}

function hasOwnTime<T>(given: SystemLike<T>): boolean {
  return given instanceof SystemValue && given.time !== undefined;
}

function designWarnings(
  { isUnstable, order, shown }: { isUnstable: boolean; order: number; shown: number },
  time: Time,
): Warning[] {
  const warnings: Warning[] = [];
  if (isUnstable) {
    const message = `A wanted pole is not stable in ${time} time, so the loop is not either.`;
    warnings.push({ code: 'unstable-poles', message });
  }
  if (shown < order) {
    const message = `K shows only ${shown} of the ${order} modes of the controller. The others are closed-loop poles too.`;
    warnings.push({ code: 'hidden-modes', message });
  }
  return warnings;
}
