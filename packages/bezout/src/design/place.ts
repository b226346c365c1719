import {
  checkResidual,
  companionMatrix,
  conjugate,
  controllablePart,
  dualModel,
  isComplexField,
  isFloatField,
  lostToRounding,
  Matrix,
  maximum,
  minimalModel,
  minimalPart,
  observablePart,
  PolymatError,
  Polynomial,
  polynomialWithRoots,
  requireChoice,
  requireNoMisspeltOptions,
  requireWithinLimit,
  SystemValue,
  takeSystem,
  toPoints,
  toPolynomial,
  transferOf,
  type Context,
  type Field,
  type Model,
  type Point,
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
import { closedLoopPolynomial, placementError } from './loop.js';
import { placeByBestReduction } from './reductions.js';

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

  const plant = minimalModel(taken.system, context);
  const n = plant.A.rows;
  const [mu, nu] = [controllablePart(plant, context), observablePart(plant, context)].map((part) =>
    maximum(part.indices, 0),
  );
  const needed = n === 0 ? 0 : n + Math.min(mu, nu) - (plant.D.isZero() ? 1 : 0);
  const wanted = asked ?? Polynomial.monomial(field, needed);
  if (wanted.degree < needed) {
    const message = `This plant of order ${n} needs at least ${needed} closed-loop poles, not ${wanted.degree}.`;
    throw new PolymatError('bad-input', message);
  }
  requireWithinLimit('dimension', wanted.degree, 'The number of poles', context);

  let controller: Model<T>;
  if (n === 0) {
    controller = idleController(plant, wanted);
  } else if (nu < mu || (nu === mu && plant.B.columns <= plant.C.rows)) {
    controller = placeByBestReduction({ plant, index: nu, wanted }, context);
  } else {
    const dual = { plant: dualModel(plant), index: mu, wanted };
    controller = dualModel(placeByBestReduction(dual, context));
  }
  if (isFloatField(field)) {
    const error = placementError(field, closedLoopPolynomial(plant, controller, context), wanted);
    if (!checkResidual('', error, context).holds)
      throw lostToRounding('A controller with these poles');
  }
  const warnings = [
    ...cancellationWarnings(taken, n, context),
    ...designWarnings(controller, wanted, time, context),
  ];
  const K = transferOf(controller, context);
  const order = controller.A.rows;
  return taken.inTime({ K, controller, order, needed, polynomial: wanted, warnings });
}

function hasOwnTime<T>(given: SystemLike<T>): boolean {
  return given instanceof SystemValue && given.time !== undefined;
}

/** The monic polynomial that the options ask for, or `null` for `deadbeat`. */
export function givenPolynomial<T>(
  field: Field<T>,
  { poles, polynomial, deadbeat }: PlaceOptions<T>,
  time: Time,
  context: Context,
): Polynomial<T> | null {
  const isGiven = <Value>(value: Value): value is NonNullable<Value> => (value ?? false) !== false;
  if ([poles, polynomial, deadbeat].filter(isGiven).length !== 1) {
    throw new PolymatError('bad-input', 'Give exactly one of poles, polynomial and deadbeat.');
  }
  if (deadbeat && time === 'continuous') {
    const message = 'Deadbeat control needs discrete time. Use the variable z, or a sampleTime.';
    throw new PolymatError('bad-input', message);
  }
  if (isGiven(poles)) return withRealPairs(field, toPoints(field, poles, context));
  if (!isGiven(polynomial)) return null;
  const wanted = toPolynomial(field, polynomial, context);
  if (wanted.isZero()) throw new PolymatError('bad-input', 'The polynomial is zero.');
  return wanted.monic();
}

/** In `C` the product of conjugate factors has imaginary parts that are only rounding. */
function withRealPairs<T>(field: Field<T>, poles: readonly Point<T>[]): Polynomial<T> {
  const product = polynomialWithRoots(field, poles);
  if (field.exact || !isComplexField(field)) return product;
  const count = (value: T): number => poles.filter(({ re }) => field.equals(re, value)).length;
  const isReal = poles.every(({ re }) => count(re) === count(conjugate(field, re)));
  return isReal ? product.add(product.conjugate()).monic() : product;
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
  controller: Model<T>,
  wanted: Polynomial<T>,
  time: Time,
  context: Context,
): Warning[] {
  const warnings: Warning[] = [];
  if (stabilityOf(wanted, time, context) === 'unstable') {
    const message = `A wanted pole is not stable in ${time} time, so the loop is not either.`;
    warnings.push({ code: 'unstable-poles', message });
  }
  const poles = minimalPart(controller, context).A.rows;
  if (poles < controller.A.rows) {
    const message = `K shows only ${poles} of the ${controller.A.rows} modes of the controller. The others are closed-loop poles too.`;
    warnings.push({ code: 'hidden-modes', message });
  }
  return warnings;
}
