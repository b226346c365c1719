import {
  companionMatrix,
  dualModel,
  Matrix,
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
import { cancellationWarnings } from '../modes/cancellation.js';
import { requireStabilityRegion, stabilityOf } from '../modes/stability.js';
import { minimalPlant } from './plant.js';
import { placeByBestReduction } from './reductions.js';
import { placementWarnings } from './rounding.js';
import type { Placement } from './single-input.js';
import { givenPolynomial } from './wanted.js';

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
export interface PlaceResult<T> {
  /** The transfer matrix of the controller, in u = v − K·y. */
  readonly K: RationalMatrix<T>;
  /** A model of K with `order` states. */
  readonly controller: Model<T>;
  /** The number of wanted poles, less the order of the plant. */
  readonly order: number;
  /** From this many poles on, every choice can be placed. */
  readonly needed: number;
  /** The monic characteristic polynomial of the loop with a minimal model of the plant. */
  readonly polynomial: Polynomial<T>;
  readonly warnings: Warning[];
}

/**
 * Pole placement by dynamic output feedback around a proper plant of order n. With k the smaller of
 * the largest controllability and observability indices, it takes n + k − 1 poles or more, and n + k
 * if the plant has a feedthrough.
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
  const { field, time } = taken;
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

  const design = (problem: Problem<T>, inner: Context): Design<T> =>
    designController(problem, { mu, nu }, inner);
  // The plant is settled, so a tolerance has no more say. An exact design may use noise as a pivot.
  const prefer = mayMove(taken.system, context) ? 'floating' : 'exact';
  const { K, controller, poles } = withReferee(
    field,
    { plant, wanted },
    { exact: design, floating: design, prefer },
    { ...context, tolerance: undefined },
  );
  const order = controller.A.rows;
  const warnings = [
    ...cancellationWarnings(taken, n, context),
    ...designWarnings({ wanted, order, poles }, time, context),
    ...doubts,
    ...(field.exact ? [] : placementWarnings(plant, controller, wanted, time, context)),
  ];
  return taken.inTime({ K, controller, order, needed, polynomial: wanted, warnings });
}

type Problem<T> = Omit<Placement<T>, 'index'>;

interface Design<T> extends Pick<PlaceResult<T>, 'K' | 'controller'> {
  /** The order of K. */
  readonly poles: number;
}

/** μ and ν are the largest controllability and observability indices. The lower one is used. */
function designController<T>(
  { plant, wanted }: Problem<T>,
  { mu, nu }: Record<'mu' | 'nu', number>,
  context: Context,
): Design<T> {
  let controller: Model<T>;
  if (plant.A.rows === 0) {
    controller = idleController(plant, wanted);
  } else if (nu < mu || (nu === mu && plant.B.columns <= plant.C.rows)) {
    controller = placeByBestReduction({ plant, index: nu, wanted }, context);
  } else {
    const dual = { plant: dualModel(plant), index: mu, wanted };
    controller = dualModel(placeByBestReduction(dual, context));
  }
  const poles = minimalPart(controller, context).A.rows;
  return { controller, K: transferOf(controller, context), poles };
}

function hasOwnTime<T>(given: SystemLike<T>): boolean {
  return given instanceof SystemValue && given.time !== undefined;
}

/** A constant plant has no poles to move, so the controller only holds the wanted ones. */
function idleController<T>({ D }: Model<T>, wanted: Polynomial<T>): Model<T> {
  const { field, degree } = wanted;
  return {
    A: companionMatrix(wanted),
    B: Matrix.zeros(field, degree, D.rows),
    C: Matrix.zeros(field, D.columns, degree),
    D: Matrix.zeros(field, D.columns, D.rows),
  };
}

function designWarnings<T>(
  { wanted, order, poles }: { wanted: Polynomial<T>; order: number; poles: number },
  time: Time,
  context: Context,
): Warning[] {
  const warnings: Warning[] = [];
  if (stabilityOf(wanted, time, context) === 'unstable') {
    const message = `A wanted pole is not stable in ${time} time, so the loop is not either.`;
    warnings.push({ code: 'unstable-poles', message });
  }
  if (poles < order) {
    const message = `K shows only ${poles} of the ${order} modes of the controller. The others are closed-loop poles too.`;
    warnings.push({ code: 'hidden-modes', message });
  }
  return warnings;
}
