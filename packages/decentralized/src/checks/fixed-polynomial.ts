import {
  byArithmetic,
  C,
  characteristicPolynomial,
  check,
  checkAtRandomPoint,
  checkResidual,
  closeLoop,
  countUnstableRoots,
  eigenvalues,
  gainModel,
  maximum,
  polynomialGcd,
  roots,
  type Check,
  type Context,
  type Model,
  type Polynomial,
  type Probe,
  type Root,
  type Time,
} from '@polymat/poly-core';
import { mapModel, stationGain } from '../plant/model.js';
import { depthOf, separation } from '../plant/points.js';
import type { Ports } from '../plant/stations.js';

/** Checks a fixed polynomial that comes without certificates. */
export function checkFixedPolynomial<T>(
  model: Model<T>,
  stations: readonly Ports[],
  fixed: Polynomial<T>,
  context: Context,
): Check {
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    const image = mapModel(model, (M) => at.matrix(M));
    const open = characteristicPolynomial(image.A, context);
    return isFixedPart(at, image, open, stations, fixed, context);
  };
  return byArithmetic(fixed.field, {
    exact: () => checkAtRandomPoint('just these modes are fixed', fixed.field, holdsAt, context),
    floating: () => checkAmongPoles(model, [fixed], context),
  })();
}

/** In `R` and `C`: det(sI − A), relative to the size of the poles, vanishes at each fixed mode. */
export function checkAmongPoles<T>(
  { A }: Model<T>,
  polynomials: readonly Polynomial<T>[],
  context: Context,
): Check {
  const name = 'each fixed mode is a pole';
  if (!polynomials.every((p) => p.isMonic())) return check(name, false);
  const poles = eigenvalues(A, context);
  const scale = maximum(poles.map(C.abs), 0) || 1;
  const valueAt = (mode: Root): number =>
    poles.reduce((value, pole) => value * Math.min(separation(pole, mode) / scale, 1), 1);
  const residuals = polynomials.flatMap((p) => roots(p, {}, context).roots.map(valueAt));
  return checkResidual(name, maximum(residuals, 0), context);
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

/** In `R` and `C` a mode near the boundary may count as unstable, so only clear cases are tested. */
export function isRightVerdict<T>(
  fixed: Polynomial<T>,
  modes: () => readonly Root[],
  stabilizable: boolean,
  time: Time,
  context: Context,
): boolean {
  return byArithmetic(fixed.field, {
    exact: () => stabilizable === (countUnstableRoots(fixed, time, context) === 0),
    floating: () =>
      stabilizable ? modes().every((mode) => depthOf(mode, time) > 0) : fixed.degree > 0,
  })();
}
