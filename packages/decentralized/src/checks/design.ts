import { checkBuiltDesign } from '@polymat/loops';
import {
  byArithmetic,
  C,
  characteristicPolynomial,
  check,
  checkAtRandomPoint,
  checkProduct,
  checkRoots,
  checkSameSystem,
  checkWithinBound,
  describeSystem,
  determinant,
  frequencyResponse,
  isStable,
  maximum,
  Q,
  rankTolerance,
  roots,
  sameNumbers,
  sum,
  tabulate,
  transferOf,
  valuesOfRoots,
  withoutNearest,
  type Check,
  type Complex,
  type Context,
  type Model,
  type Point,
  type Probe,
  type RationalMatrix,
  type System,
  type Time,
} from '@polymat/poly-core';
import type {
  DecentralizedPlaceOptions,
  DecentralizedPlaceResult,
} from '../design/decentralized-place.js';
import { actingInputs } from '../design/feedforward.js';
import { rationalModel, toRational } from '../plant/decimals.js';
import { mapModel, modelOf } from '../plant/model.js';
import { blocksOf, type Ports } from '../plant/stations.js';
import { closedLoopMatrix } from '../problem/closed-loop.js';
import { goalOf, isInRegion, PROMISED } from '../problem/goal.js';
import { distanceBetween } from '../problem/matching.js';
import { polynomialOf } from '../problem/problem.js';
import { extendTargets, mismatch, PLACED } from '../problem/targets.js';
import { checkFixedPolynomials, imageOf } from './fixed-polynomial.js';

const FREQUENCIES = 400;

/** The options as the command has read them. */
interface SettledOptions<T> extends DecentralizedPlaceOptions<T> {
  readonly poles: readonly Point<T>[];
  readonly Gd?: RationalMatrix<T>;
  readonly time: Time;
}

export function checkDesign<T>(
  system: System<T>,
  options: SettledOptions<T>,
  result: DecentralizedPlaceResult<T>,
  context: Context,
): Check[] {
  const { U, V, K, H, poles, order, fixedPolynomial, characteristicPolynomial: loop } = result;
  const { time, gainBound, Gd, measured } = options;
  const blocks = blocksOf(options, describeSystem(system));
  const model = modelOf(system, context);
  const structure = check(
    'K is proper and local, with these orders',
    hasStructure(result, blocks, context) &&
      sameNumbers(result.orders, options.orders ?? result.orders),
  );
  if (!structure.holds) return [structure];

  const fixed = valuesOfRoots(roots(fixedPolynomial, {}, context).roots);
  const goal = goalOf(options, model.A.rows, fixed, time);
  const targets = extendTargets(goal.poles, model.A.rows + order, time);
  const error = mismatch(loop.map(Q, toRational), polynomialOf(targets), targets, time);
  const points = valuesOfRoots(poles);
  const isDistance = (listed: Complex[], value: number): boolean =>
    listed.length === targets.length &&
    Math.abs(distanceBetween(listed, targets) - value) <= rankTolerance(targets.length) * value;
  return [
    structure,
    checkProduct('U*K = V', [U, K], V, context),
    checkLoop(system, model, result, time, context),
    checkRoots('the poles are its roots', loop, poles, context),
    checkFixedPolynomials(system, [{ stations: blocks, fixed: fixedPolynomial }], context),
    check(
      'the loop is stable and keeps the constraints',
      (!loop.field.exact || isStable(loop, time, context)) &&
        withoutNearest(points, fixed).every((pole) => isInRegion(pole, goal, PROMISED)) &&
        (gainBound === undefined || sampledGain(K, time, context) <= gainBound * (1 + PROMISED)),
    ),
    check(
      'targets, distance and placed are right',
      isDistance(valuesOfRoots(result.targets), 0) &&
        isDistance(points, result.distance) &&
        (result.placed ? error <= (1 + PROMISED) * PLACED : error > (1 - PROMISED) * PLACED),
    ),
    checkSameSystem('controller realizes K', K, result.controller, context),
    ...checkBuiltDesign(system, result, { time }, context),
    ...(Gd && H
      ? [
          checkProduct('G*H = Gd', [transferOf(system, context), H], Gd, context),
          checkFeedforward(H, actingInputs(Gd.columns, blocks, measured), time, context),
        ]
      : []),
  ];
}

function hasStructure<T>(
  { U, V, K, orders, order }: DecentralizedPlaceResult<T>,
  blocks: readonly Ports[],
  context: Context,
): boolean {
  const exact = U.convert(Q, toRational);
  const blockOf = (i: number): Ports =>
    blocks.find(({ inputs }) => inputs.includes(i)) ?? { inputs: [i], outputs: [] };
  const isLocal = tabulate(U.rows, blockOf).every(
    ({ inputs, outputs }, i) =>
      U.row(i).every((entry, j) => entry.isZero() || inputs.includes(j)) &&
      V.row(i).every((entry, j) => entry.isZero() || outputs.includes(j)),
  );
  const degrees = blocks.map(
    ({ inputs }) => determinant(exact.select(inputs, inputs), context).degree,
  );
  return isLocal && K.isProper() && sameNumbers(degrees, orders) && sum(orders) === order;
}

/** By the state matrix of the loop, where the design went by a determinant. */
function checkLoop<T>(
  system: System<T>,
  model: Model<T>,
  { U, V, poles, characteristicPolynomial: claimed }: DecentralizedPlaceResult<T>,
  time: Time,
  context: Context,
): Check {
  const name = 'the closed loop has this polynomial';
  const degrees = U.rowDegrees();
  const floating = (): Check => {
    const controller = { U: U.convert(Q, toRational), V: V.convert(Q, toRational) };
    const A = closedLoopMatrix(rationalModel(system, model, context), controller, degrees, context);
    if (!A) return check(name, false);
    const found = characteristicPolynomial(A, context);
    // The design was judged exactly, so only the rounding of its polynomial is left.
    const residual = mismatch(found, claimed.map(Q, toRational), valuesOfRoots(poles), time);
    return checkWithinBound(name, residual, { size: A.rows });
  };
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    const [left, right] = [U, V].map((M) => M.convert(at.field, (a) => at.constant(a)));
    const plant = mapModel(model, (M) => at.matrix(M));
    const A = closedLoopMatrix(plant, { U: left, V: right }, degrees, context);
    return A ? characteristicPolynomial(A, context).equals(imageOf(at, claimed)) : undefined;
  };
  const exact = (): Check => checkAtRandomPoint(name, claimed.field, holdsAt, context);
  return byArithmetic(claimed.field, { exact, floating })();
}

/** The largest modulus of an entry on a fine grid of the boundary, and at each resonance. */
function sampledGain<T>(K: RationalMatrix<T>, time: Time, context: Context): number {
  const poles = K.entries.flatMap(({ denominator }) => roots(denominator, {}, context).roots);
  const points =
    time === 'discrete'
      ? [
          ...tabulate(FREQUENCIES + 1, (k) => (Math.PI * k) / FREQUENCIES),
          ...poles.map(({ re, im }) => Math.atan2(im, re)),
        ].map((angle) => ({ re: Math.cos(angle), im: Math.sin(angle) }))
      : [
          ...tabulate(FREQUENCIES + 1, (k) => 10 ** ((20 * k) / FREQUENCIES - 10)),
          ...poles.map(({ im }) => im),
        ].map((im) => ({ re: 0, im }));
  const responses = frequencyResponse(K, points, context);
  return maximum(
    responses.flatMap((value) => value?.entries.map(C.abs) ?? []),
    0,
  );
}

function checkFeedforward<T>(
  H: RationalMatrix<T>,
  acting: readonly (readonly number[])[],
  time: Time,
  context: Context,
): Check {
  return check(
    'H is proper, stable and local',
    H.isProper() &&
      H.entries.every(({ denominator }) => isStable(denominator, time, context)) &&
      acting.every((inputs, k) => H.column(k).every((h, i) => h.isZero() || inputs.includes(i))),
  );
}
