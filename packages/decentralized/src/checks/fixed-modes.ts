import {
  balanceModel,
  C,
  characteristicPolynomial,
  check,
  checkAtRandomPoint,
  checkResidual,
  checkRoots,
  constantInverse,
  countUnstableRoots,
  describeSystem,
  eigenvalues,
  isStateSpace,
  Matrix,
  maximum,
  polynomialGcd,
  polynomialRing,
  productOf,
  range,
  roots,
  sum,
  type Check,
  type Context,
  type Model,
  type Polynomial,
  type Probe,
  type Root,
  type System,
  type Time,
} from '@polymat/poly-core';
import type { FixedModesOptions } from '../modes/fixed-modes.js';
import { RankTest } from '../modes/floating/rank-test.js';
import type { Certificate, FixedModesResult } from '../modes/result.js';
import { portsOf } from '../modes/splits.js';
import { mapModel, modelOf, stationGain, subsystem } from '../plant/model.js';
import { depthOf, separation } from '../plant/points.js';
import { stationsOf, type Ports } from '../plant/stations.js';

/** The rank tests of one check in `R` and `C` may cost so many times order³. */
const RANK_TEST_BUDGET = 2e8;

/** Checks a result of `fixedModes`: its polynomial, its certificates, its roots and its verdict. */
export function checkFixedModes<T>(
  system: System<T>,
  result: Omit<FixedModesResult<T>, 'warnings'>,
  options: FixedModesOptions<T> = {},
  context: Context = {},
): Check[] {
  const { fixedPolynomial, modes, stabilizable, certificates } = result;
  const { field } = fixedPolynomial;
  const stations = stationsOf(options, describeSystem(system));
  const known = isStateSpace(system) ? undefined : options.known?.realization;
  const model = known ?? modelOf(system, context);
  const everyone = String(range(1, stations.length + 1));
  const isWellFormed = certificates.every(
    ({ factor, inputSide, outputSide }) =>
      factor.degree > 0 &&
      factor.isMonic() &&
      String([...inputSide, ...outputSide].sort((a, b) => a - b)) === everyone,
  );
  if (!isWellFormed) return [check('each certificate splits the stations', false)];

  const holdsAt = (at: Probe<T>): boolean | undefined => {
    const image = mapModel(model, (M) => at.matrix(M));
    if (!certificatesHold(at, image, stations, result, context)) return false;
    const open = characteristicPolynomial(image.A, context);
    return isFixedPart(at, image, open, stations, fixedPolynomial, context);
  };
  const name = 'just these modes are fixed, as their splits show';
  const { time = 'continuous' } = options;
  return [
    field.exact
      ? checkAtRandomPoint(name, field, holdsAt, context)
      : checkRankTests(model, stations, certificates, modes ?? [], context),
    ...(modes ? [checkVerdict(fixedPolynomial, modes, stabilizable === true, time, context)] : []),
  ];
}

/** Checks a fixed polynomial that comes without certificates. */
export function checkFixedPolynomial<T>(
  model: Model<T>,
  stations: readonly Ports[],
  fixed: Polynomial<T>,
  context: Context,
): Check {
  if (!fixed.field.exact) return checkAmongPoles(model, [fixed], context);
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    const image = mapModel(model, (M) => at.matrix(M));
    const open = characteristicPolynomial(image.A, context);
    return isFixedPart(at, image, open, stations, fixed, context);
  };
  return checkAtRandomPoint('just these modes are fixed', fixed.field, holdsAt, context);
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
  const { A, B, C, D } = image;
  const K = stationGain(image, stations, () => at.elsewhere().point);
  const gain = constantInverse(Matrix.identity(at.field, K.rows).add(K.mul(D)), context).mul(K);
  const closed = characteristicPolynomial(A.sub(B.mul(gain.mul(C), context)), context);
  const [common, claimed] = [polynomialGcd(open, closed, context), imageOf(at, fixed)];
  if (common.equals(claimed)) return true;
  return claimed.isMonic() && claimed.divides(common) ? undefined : false;
}

export function imageOf<T>(at: Probe<T>, p: Polynomial<T>): Polynomial<unknown> {
  return p.map(at.field, (a) => at.constant(a));
}

/** The rank falls below n just where det([I, L]·[A − sI, B; C, D]·[I; F]) vanishes for all L, F. */
function certificatesHold<T>(
  at: Probe<T>,
  image: Model<unknown>,
  stations: readonly Ports[],
  { fixedPolynomial, certificates }: Omit<FixedModesResult<T>, 'warnings'>,
  context: Context,
): boolean {
  const draw = (): unknown => at.elsewhere().point;
  const factors = certificates.map(({ factor }) => imageOf(at, factor));
  const distinct = productOf(polynomialRing(at.field), factors);
  const fixed = imageOf(at, fixedPolynomial);
  const copies = fixed.degree - distinct.degree + 1;
  return (
    distinct.divides(fixed) &&
    fixed.divides(distinct.pow(Math.max(copies, 1))) &&
    certificates.every((split, k) => {
      const { A, B, C, D } = subsystem(image, portsOf(split, stations));
      const F = Matrix.build(at.field, B.columns, A.rows, draw);
      const L = Matrix.build(at.field, A.rows, C.rows, draw);
      const mixed = A.add(B.beside(L).mul(F.above(C.add(D.mul(F))), context));
      return factors[k].divides(characteristicPolynomial(mixed, context));
    })
  );
}

function checkRankTests<T>(
  model: Model<T>,
  stations: readonly Ports[],
  certificates: readonly Certificate<T>[],
  modes: readonly Root[],
  context: Context,
): Check {
  const name = 'the rank test holds at the fixed modes';
  if (sum(certificates.map(({ factor }) => factor.degree)) !== modes.length) {
    return check(name, false);
  }
  const sample = certificates.slice(-Math.ceil(RANK_TEST_BUDGET / model.A.rows ** 3));
  if (sample.length === 0) return check('no mode needs a certificate', modes.length === 0);
  const { model: balanced, time: unit } = balanceModel(model, context);
  const residuals = sample.map((certificate) => {
    const [{ re, im }] = roots(certificate.factor, {}, context).roots;
    const point = { re: re / unit, im: im / unit };
    return new RankTest(balanced, point, stations, context).residual(certificate);
  });
  const extent = sample.length < certificates.length ? ' that were sampled' : '';
  return checkResidual(`${name}${extent}`, maximum(residuals, 0), context);
}

/** In `R` and `C` a mode near the boundary may count as unstable, so only clear cases are tested. */
export function isRightVerdict<T>(
  fixed: Polynomial<T>,
  modes: () => readonly Root[],
  stabilizable: boolean,
  time: Time,
  context: Context,
): boolean {
  if (fixed.field.exact) return stabilizable === (countUnstableRoots(fixed, time, context) === 0);
  return stabilizable ? modes().every((mode) => depthOf(mode, time) > 0) : fixed.degree > 0;
}

function checkVerdict<T>(
  fixed: Polynomial<T>,
  modes: readonly Root[],
  stabilizable: boolean,
  time: Time,
  context: Context,
): Check {
  const listed = checkRoots('the fixed modes and their stability', fixed, modes, context);
  const isRight = isRightVerdict(fixed, () => modes, stabilizable, time, context);
  return { ...listed, holds: listed.holds && isRight };
}
