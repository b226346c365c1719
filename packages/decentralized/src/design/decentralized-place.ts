import { builtDesign, type LoopSummary } from '@polymat/loops';
import {
  C,
  leftQuotient,
  maximum,
  Q,
  R,
  requireCapability,
  requireChoice,
  requireNoMisspeltOptions,
  sum,
  takeSystem,
  toFloats,
  toPoints,
  valuesOfRoots,
  type Context,
  type Fraction,
  type Model,
  type PointsLike,
  type Polynomial,
  type PolynomialMatrix,
  type RationalMatrix,
  type Root,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { stableFixedModes } from '../analysis/fixed-modes.js';
import { rationalModel, rationalsInto, toRational } from '../plant/decimals.js';
import { mapModel, modelOf } from '../plant/model.js';
import { describePoint } from '../plant/points.js';
import {
  blocksOf,
  refuseInput,
  stationsOf,
  STRUCTURE_OPTIONS,
  type ControlStructure,
} from '../plant/stations.js';
import { observerForm } from '../problem/closed-loop.js';
import { goalOf, type Constraints } from '../problem/goal.js';
import { targetsOf, type Design, type Problem } from '../problem/problem.js';
import { PLACED, targetRoots } from '../problem/targets.js';
import { feedforward, takeDisturbances, type Disturbances } from './feedforward.js';
import { designOfLeastOrder, designWithOrders, type PlacementMethod } from './orders.js';

/** The options of `decentralizedPlace`. */
export interface DecentralizedPlaceOptions<T>
  extends ControlStructure, Constraints, Disturbances<T>, TimeOptions {
  /** At least n stable values, closed under conjugation, the fixed modes among them. */
  readonly poles: PointsLike<T>;
  /** The order of each station's controller. Without them, the least total that places `poles`. */
  readonly orders?: readonly number[];
  readonly method?: PlacementMethod;
}

/** The result of `decentralizedPlace`. It describes the controller as it stands, after rounding. */
export interface DecentralizedPlaceResult<T> {
  /** Whether the loop has the polynomial of the targets, to 10⁻⁸ in each coefficient. */
  readonly placed: boolean;
  /** The verdict on `controller` rounded to doubles. Absent, with `not-judged`, if none can hold it. */
  readonly loop?: LoopSummary;
  /** A well-scaled model of K with `order` states. In `Q` it is exact. */
  readonly controller: Model<T>;
  /** The proper controller U⁻¹·V of u = v − K·y. */
  readonly K: RationalMatrix<T>;
  /** With `Gd`: the proper and stable H with G·H = Gd, for u = v − K·y − H·d. */
  readonly H?: RationalMatrix<T>;
  readonly U: PolynomialMatrix<T>;
  readonly V: PolynomialMatrix<T>;
  /** The degree of the determinant of each station's block of U, and their sum. */
  readonly orders: number[];
  readonly order: number;
  /** The poles of the closed loop, all stable. */
  readonly poles: Root[];
  /** The wanted poles, with as many extra ones as the order takes. */
  readonly targets: Root[];
  /** √Σ |pole − target|², under the matching that makes it least. */
  readonly distance: number;
  /** det(sI − A) · det(U + V·G), made monic. */
  readonly characteristicPolynomial: Polynomial<T>;
  readonly fixedPolynomial: Polynomial<T>;
  readonly warnings: Warning[];
}

const ADVICE =
  'With these poles and orders the search found no better loop. Ask for poles nearer to those of ' +
  'the plant, raise the orders, or use lqg if one controller may see all the outputs.';

const OPTIONS = [
  ...STRUCTURE_OPTIONS,
  'poles',
  'orders',
  'margin',
  'damping',
  'gainBound',
  'Gd',
  'measured',
  'time',
  'sampleTime',
  'method',
];

/**
 * One proper controller of low order for each station, which puts the closed-loop poles at the
 * targets, or with `orders` as near to them as the search finds. The loop of K is always stable,
 * and `loop` judges its rounding. The freedom that placement leaves goes to a low `loopPeak`.
 * Over `Q` and `R`. Al-Hamadi, sections 3.5 to 3.8.
 */
export function decentralizedPlace<T>(
  plant: SystemLike<T>,
  options: DecentralizedPlaceOptions<T>,
  context: Context = {},
): DecentralizedPlaceResult<T> {
  requireNoMisspeltOptions('decentralizedPlace', options, OPTIONS);
  const { method = 'auto', orders } = options;
  requireChoice('method', method, ['auto', 'optimize', 'one-row']);
  const taken = takeSystem(plant, options);
  const { system, field, time } = taken;
  // Candidates are found in doubles, and judged in Q.
  requireCapability(field, 'real', 'Decentralized pole placement');
  requireCapability(field, ['rational', 'floating'], 'Decentralized pole placement');
  if (options.poles === undefined) refuseInput('decentralizedPlace lacks the wanted poles.');
  const poles = toPoints(field, options.poles, context);
  if (method === 'one-row' && (orders || options.gainBound !== undefined)) {
    refuseInput('The method one-row takes neither orders nor gainBound. Use optimize.');
  }
  const blocks = blocksOf(options, taken);
  const model = modelOf(system, context);
  const stations = stationsOf(options, taken);
  const {
    fixedPolynomial,
    modes = [],
    warnings,
  } = stableFixedModes(system, stations, time, context);
  const fixed = valuesOfRoots(modes);
  const goal = goalOf({ ...options, poles }, model.A.rows, fixed, time);
  const Gd = takeDisturbances(taken, options, context);
  const H = feedforward(system, blocks, { Gd, measured: options.measured }, time, context);

  const problem: Problem = {
    model: rationalModel(system, model, context),
    floats: mapModel(model, (M) => toFloats(M, R)),
    blocks,
    fixed,
    exactlyFixed: field.exact ? fixedPolynomial.map(Q, toRational) : undefined,
    goal,
    context,
  };
  const design = orders ? designWithOrders(problem, orders) : designOfLeastOrder(problem, method);
  const back = rationalsInto(field);
  const order = sum(design.orders);
  const exact = observerForm(design, design.U.rowDegrees(), context) as Model<Fraction>;
  const { warnings: cautions, ...built } = builtDesign(
    plant,
    mapModel(exact, (M) => M.convert(field, back)),
    { time, sampleTime: taken.sampleTime, poles: goal.poles, advice: ADVICE },
    context,
  );
  const own = [...cautions, ...warningsOn(problem, design), ...warnings];
  return taken.inTime({
    placed: design.error <= PLACED,
    ...built,
    K: leftQuotient(design.U, design.V, context).convert(field, back),
    ...(H && { H }),
    U: design.U.convert(field, back),
    V: design.V.convert(field, back),
    orders: [...design.orders],
    order,
    poles: design.poles.map(({ exact, ...root }) =>
      field.exact && exact ? { ...root, exact } : root,
    ),
    targets: targetRoots(targetsOf(problem, order), field.exact),
    distance: design.distance,
    characteristicPolynomial: design.polynomial.map(field, back),
    fixedPolynomial,
    warnings: own.some(({ code }) => code === 'unstable-cancellation')
      ? own
      : taken.withHiddenModes(own, context),
  });
}

/** Poles that are placed, yet miss by more than this share of the largest, deserve a warning. */
const SENSITIVE = 0.05;

function warningsOn({ fixed, goal }: Problem, { error, distance }: Design): Warning[] {
  const miss = Number(distance.toPrecision(4));
  const warnings: Warning[] = [];
  if (fixed.length > 0) {
    const message = `No controller of this structure moves ${fixed.map((mode) => describePoint(mode)).join(', ')}.`;
    warnings.push({ code: 'fixed-modes', message });
  }
  if (error > PLACED) {
    const message =
      `The loop is stable, but its poles miss the targets by ${miss}. ` +
      'Higher orders, or another seed, may come nearer.';
    warnings.push({ code: 'not-placed', message });
  } else if (
    distance >
    SENSITIVE * (goal.time === 'discrete' ? 1 : maximum(goal.poles.map(C.abs), 0) || 1)
  ) {
    const message =
      `The polynomial is placed, but its roots are so sensitive that they miss the targets by ${miss}. ` +
      'Spread the poles out, or ask for fewer.';
    warnings.push({ code: 'sensitive-poles', message });
  }
  return warnings;
}
