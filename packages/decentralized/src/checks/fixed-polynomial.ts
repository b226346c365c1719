import {
  characteristicPolynomial,
  checkAtRandomPoint,
  closeLoop,
  countUnstableRoots,
  describeSystem,
  exactValues,
  gainModel,
  lazy,
  mayMove,
  polynomialGcd,
  type Check,
  type Context,
  type Model,
  type Polynomial,
  type Probe,
  type Root,
  type System,
  type Time,
} from '@polymat/poly-core';
import { mapModel, modelOf, stationGain } from '../plant/model.js';
import { depthOf } from '../plant/points.js';
import type { Ports } from '../plant/stations.js';
import { checkRoundedModes, type FixedClaim } from './rounded-modes.js';

/** Checks fixed polynomials that come without certificates. In an exact field, `among` limits the modes. */
export function checkFixedPolynomials<T>(
  system: System<T>,
  claims: readonly FixedClaim<T>[],
  context: Context,
  among?: Polynomial<T>,
): Check {
  const { field } = describeSystem(system);
  if (!field.exact)
    return checkRoundedModes(
      system,
      lazy(() => modelOf(system, context)),
      claims,
      context,
    );
  const model = modelOf(system, context);
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    const image = mapModel(model, (M) => at.matrix(M));
    const all = characteristicPolynomial(image.A, context);
    const open = among ? polynomialGcd(all, imageOf(at, among), context) : all;
    for (const { stations, fixed } of claims) {
      const holds = isFixedPart(at, image, open, stations, fixed, context);
      if (!holds) return holds;
    }
    return true;
  };
  return checkAtRandomPoint('just these modes are fixed', field, holdsAt, context);
}

/** Whether gcd(open loop, a fresh closed loop) is the polynomial. A larger one may be bad luck. */
export function isFixedPart<T>(
  at: Probe<T>,
  image: Model<unknown>,
  open: Polynomial<unknown>,
  stations: readonly Ports[],
  fixed: Polynomial<T>,
  context: Context,
): boolean | undefined {
  const K = stationGain(image, stations, () => at.elsewhere().point);
  const loop = closeLoop(image, gainModel(K), context);
  if (!loop) return undefined;
  const closed = characteristicPolynomial(loop.A, context);
  const [common, claimed] = [polynomialGcd(open, closed, context), imageOf(at, fixed)];
  if (common.equals(claimed)) return true;
  return claimed.isMonic() && claimed.divides(common) ? undefined : false;
}

export function imageOf<T>(at: Probe<T>, p: Polynomial<T>): Polynomial<unknown> {
  return p.map(at.field, (a) => at.constant(a));
}

/** Data that may move can put a stable mode on the boundary, but never bring one back from it. */
export function isRightVerdict<T>(
  system: System<T>,
  fixed: Polynomial<T>,
  modes: () => readonly Root[],
  stabilizable: boolean,
  time: Time,
  context: Context,
): boolean {
  const isAsTyped = (): boolean =>
    stabilizable === (countUnstableRoots(exactValues(fixed), time, context) === 0);
  if (fixed.field.exact) return isAsTyped();
  if (stabilizable) return modes().every((mode) => depthOf(mode, time) > 0) || isAsTyped();
  return fixed.degree > 0 && (mayMove(system, context) || isAsTyped());
}
