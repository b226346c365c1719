import {
  balanceModel,
  byArithmetic,
  C,
  characteristicPolynomial,
  check,
  checkAtRandomPoint,
  checkRoots,
  checkWithinBound,
  describeSystem,
  isStateSpace,
  lazy,
  Matrix,
  maximum,
  Polynomial,
  polynomialGcd,
  polynomialRing,
  productOf,
  range,
  rankTolerance,
  remembered,
  requireNoMisspeltOptions,
  roots,
  sum,
  takeSystem,
  type Check,
  type Context,
  type Model,
  type Probe,
  type Root,
  type System,
  type SystemLike,
} from '@polymat/poly-core';
import { FIXED_MODES_OPTIONS, type FixedModesOptions } from '../analysis/fixed-modes.js';
import { RankTest, scaleOf, shiftedModel } from '../modes/floating/rank-test.js';
import type { Certificate, FixedModesResult, FoundModes, KnownStructure } from '../modes/result.js';
import { portsOf } from '../modes/splits.js';
import { mapModel, modelOf, subsystem } from '../plant/model.js';
import { separation } from '../plant/points.js';
import { isCentralized, stationsOf, type Ports } from '../plant/stations.js';
import { imageOf, isFixedPart, isRightVerdict } from './fixed-polynomial.js';
import { checkRoundedModes, withinBudget } from './rounded-modes.js';

type Claim<T> = FoundModes<T>;

/** Checks a result of `fixedModes`: its polynomial, its certificates, its roots and its verdict. */
export function checkFixedModes<T>(
  plant: SystemLike<T>,
  result: Omit<FixedModesResult<T>, 'warnings'>,
  options: FixedModesOptions<T> = {},
  context: Context = {},
): Check[] {
  requireNoMisspeltOptions('checkFixedModes', options, FIXED_MODES_OPTIONS);
  const { system, time } = takeSystem(plant, options);
  const { fixedPolynomial, modes, stabilizable, certificates } = result;
  const { field } = fixedPolynomial;
  const stations = stationsOf(options, describeSystem(system));
  const known = isStateSpace(system) ? undefined : options.known?.realization;
  const model = lazy(() => known ?? modelOf(system, context));
  const everyone = String(range(1, stations.length + 1));
  const isWellFormed = certificates.every(
    ({ factor, inputSide, outputSide }) =>
      factor.degree > 0 &&
      factor.isMonic() &&
      String([...inputSide, ...outputSide].sort((a, b) => a - b)) === everyone,
  );
  if (!isWellFormed) return [check('each certificate splits the stations', false)];

  const pending = certificates.filter((item) => !isKnownHidden(item, options.known, context));
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    if (!coversModes(at, result)) return false;
    if (pending.length === 0 && isJustHidden(at, fixedPolynomial, options, context)) return true;
    const image = mapModel(model(), (M) => at.matrix(M));
    if (!certificatesHold(at, image, stations, pending, context)) return false;
    const open = characteristicPolynomial(image.A, context);
    return isFixedPart(at, image, open, stations, fixedPolynomial, context);
  };
  const exact = (): Check[] => [
    checkAtRandomPoint('just these modes are fixed, as their splits show', field, holdsAt, context),
  ];
  // The rank tests place each mode, so only the number of copies is left to the random loop.
  const multiple = modes?.filter(({ multiplicity }) => multiplicity > 1);
  const claim = { stations, fixed: fixedPolynomial, modes: multiple };
  const floating = (): Check[] => [
    options.known && isCentralized(stations, options.known.realization)
      ? checkJustHidden(system, result, options.known)
      : checkRoundedModes(system, model, [claim], context),
    checkRankTests(model, stations, result, pending, context),
  ];
  const checks = byArithmetic(field, { exact, floating })();
  if (!modes) return checks;
  const listed = checkRoots('the fixed modes and their stability', fixedPolynomial, modes, context);
  const isRight = isRightVerdict(
    system,
    fixedPolynomial,
    () => modes,
    stabilizable === true,
    time,
    context,
  );
  return [...checks, { ...listed, holds: listed.holds && isRight }];
}

/** Under one station the fixed modes are those that the analysis has found hidden. */
function checkJustHidden<T>(
  system: System<T>,
  { fixedPolynomial }: Claim<T>,
  { realization }: KnownStructure<T>,
): Check {
  const hidden = isStateSpace(system) ? system.A.rows - realization.A.rows : 0;
  return check('as many modes are fixed as are hidden', fixedPolynomial.degree === hidden);
}

/** A mode that the analysis lists as hidden needs no new test of its one-sided split. */
function isKnownHidden<T>(
  { factor, inputSide, outputSide }: Certificate<T>,
  known: KnownStructure<T> | undefined,
  context: Context,
): boolean {
  if (!known || (inputSide.length > 0 && outputSide.length > 0)) return false;
  const side = outputSide.length === 0 ? 'input' : 'output';
  const hidden = known[`${side}DecouplingPolynomial`];
  return byArithmetic(factor.field, {
    exact: () => Boolean(hidden && factor.divides(hidden)),
    floating() {
      const hiddenModes = known[`${side}DecouplingZeros`] ?? [];
      const level = rankTolerance(factor.degree);
      const isListed = (mode: Root): boolean =>
        hiddenModes.some((other) => separation(other, mode) <= level * C.abs(other));
      return roots(factor, {}, context).roots.every(isListed);
    },
  })();
}

/** Where no pole is a zero, the analysis proves that the diagonal pairing fixes no further mode. */
function isJustHidden<T>(
  at: Probe<T>,
  fixed: Polynomial<T>,
  { known, stations, pattern }: FixedModesOptions<T>,
  context: Context,
): boolean {
  if (!known || stations || pattern || known.rank < known.realization.D.rows) return false;
  const [poles, zeros, uncontrollable, unobservable, both] = [
    known.polePolynomial,
    known.zeroPolynomial,
    known.inputDecouplingPolynomial,
    known.outputDecouplingPolynomial,
    known.inputOutputDecouplingPolynomial,
  ].map((p) => imageOf(at, p ?? Polynomial.one(fixed.field)));
  return (
    polynomialGcd(poles, zeros, context).isOne() &&
    imageOf(at, fixed).mul(both).equals(uncontrollable.mul(unobservable))
  );
}

/** Whether the factors of the certificates hold each fixed mode, and no other point. */
function coversModes<T>(at: Probe<T>, { fixedPolynomial, certificates }: Claim<T>): boolean {
  const factors = certificates.map(({ factor }) => imageOf(at, factor));
  const distinct = productOf(polynomialRing(at.field), factors);
  const fixed = imageOf(at, fixedPolynomial);
  return distinct.divides(fixed) && fixed.divides(distinct.pow(fixed.degree - distinct.degree + 1));
}

/** The rank falls below n just where det([I, L]·[A − sI, B; C, D]·[I; F]) vanishes for all L, F. */
function certificatesHold<T>(
  at: Probe<T>,
  image: Model<unknown>,
  stations: readonly Ports[],
  certificates: readonly Certificate<T>[],
  context: Context,
): boolean {
  const draw = (): unknown => at.elsewhere().point;
  return certificates.every((certificate) => {
    const { A, B, C, D } = subsystem(image, portsOf(certificate, stations));
    const F = Matrix.build(at.field, B.columns, A.rows, draw);
    const L = Matrix.build(at.field, A.rows, C.rows, draw);
    const mixed = A.add(B.beside(L).mul(F.above(C.add(D.mul(F))), context));
    return imageOf(at, certificate.factor).divides(characteristicPolynomial(mixed, context));
  });
}

/** Each mode must be a root of one factor, and pass the rank test of its split. */
function checkRankTests<T>(
  model: () => Model<T>,
  stations: readonly Ports[],
  { modes = [], certificates }: Claim<T>,
  pending: readonly Certificate<T>[],
  context: Context,
): Check {
  const rootsOf = remembered(({ factor }: Certificate<T>) => roots(factor, {}, context).roots);
  const nearestMode = (root: Root): Root =>
    modes.reduce((a, b) => (separation(b, root) < separation(a, root) ? b : a));
  const isCovered =
    sum(certificates.map(({ factor }) => factor.degree)) === modes.length &&
    new Set(certificates.flatMap(rootsOf).map(nearestMode)).size === modes.length;
  if (!isCovered || modes.length === 0) return check('each fixed mode has a split', isCovered);

  const { model: balanced, time: unit } = balanceModel(model(), context);
  const tests = pending.flatMap((split) => rootsOf(split).map((root) => ({ split, root })));
  const sample = withinBudget(tests, balanced.A.rows);
  const question = { ...scaleOf(balanced), subject: 'a fixed mode' };
  const residuals = sample.map(({ split, root }) => {
    const shifted = shiftedModel(balanced, C.div(root, C.fromNumber(unit)));
    return new RankTest(shifted, stations, question, context).residual(split);
  });
  const offsets = certificates
    .flatMap(rootsOf)
    .map((root) => separation(root, nearestMode(root)) / (unit * (question.norm || 1)));
  const tested = sample.length < tests.length ? `${sample.length} of the` : 'the';
  const name = `the rank test holds at ${tested} fixed modes`;
  return checkWithinBound(name, maximum([...residuals, ...offsets], 0), question, context);
}
