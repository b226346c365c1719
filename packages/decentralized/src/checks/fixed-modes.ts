import {
  balanceModel,
  byArithmetic,
  C,
  characteristicPolynomial,
  check,
  checkAtRandomPoint,
  checkResidual,
  checkRoots,
  describeSystem,
  isStateSpace,
  Matrix,
  maximum,
  Polynomial,
  polynomialGcd,
  polynomialRing,
  productOf,
  range,
  requireNoMisspeltOptions,
  roots,
  sum,
  takeSystem,
  type Check,
  type Context,
  type Model,
  type Probe,
  type Root,
  type SystemLike,
  type Time,
} from '@polymat/poly-core';
import { FIXED_MODES_OPTIONS, type FixedModesOptions } from '../analysis/fixed-modes.js';
import { RankTest } from '../modes/floating/rank-test.js';
import type { Certificate, FixedModesResult, KnownStructure } from '../modes/result.js';
import { portsOf } from '../modes/splits.js';
import { mapModel, modelOf, subsystem } from '../plant/model.js';
import { separation } from '../plant/points.js';
import { stationsOf, type Ports } from '../plant/stations.js';
import { imageOf, isFixedPart, isRightVerdict } from './fixed-polynomial.js';

type Claim<T> = Omit<FixedModesResult<T>, 'warnings'>;

/** The rank tests of one check in `R` and `C` may cost so many times order³. */
const RANK_TEST_BUDGET = 2e8;

/** Checks a result of `fixedModes`: its polynomial, its certificates, its roots and its verdict. */
export function checkFixedModes<T>(
  plant: SystemLike<T>,
  result: Claim<T>,
  options: FixedModesOptions<T> = {},
  context: Context = {},
): Check[] {
  requireNoMisspeltOptions('checkFixedModes', options, FIXED_MODES_OPTIONS);
  const { system, time } = takeSystem(plant, options);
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

  const pending = certificates.filter((item) => !isKnownHidden(item, options.known, context));
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    if (!coversModes(at, result)) return false;
    if (pending.length === 0 && isJustHidden(at, fixedPolynomial, options, context)) return true;
    const image = mapModel(model, (M) => at.matrix(M));
    if (!certificatesHold(at, image, stations, pending, context)) return false;
    const open = characteristicPolynomial(image.A, context);
    return isFixedPart(at, image, open, stations, fixedPolynomial, context);
  };
  const name = 'just these modes are fixed, as their splits show';
  const checkSplits = byArithmetic(field, {
    exact: () => checkAtRandomPoint(name, field, holdsAt, context),
    floating: () => checkRankTests(model, stations, result, pending, context),
  });
  return [
    checkSplits(),
    ...(modes ? [checkVerdict(fixedPolynomial, modes, stabilizable === true, time, context)] : []),
  ];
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
      const [mode] = roots(factor, {}, context).roots;
      const isSame = (other: Root): boolean => separation(other, mode) <= 1e-7 * C.abs(other);
      return known[`${side}DecouplingZeros`]?.some(isSame) ?? false;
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

/** On a large plant the budget allows only some of the pending tests. */
function checkRankTests<T>(
  model: Model<T>,
  stations: readonly Ports[],
  { modes = [], certificates }: Claim<T>,
  pending: readonly Certificate<T>[],
  context: Context,
): Check {
  const isCovered = sum(certificates.map(({ factor }) => factor.degree)) === modes.length;
  if (!isCovered || pending.length === 0) return check('each fixed mode has a split', isCovered);
  const sample = pending.slice(-Math.ceil(RANK_TEST_BUDGET / model.A.rows ** 3));
  const { model: balanced, time: unit } = balanceModel(model, context);
  const residuals = sample.map((certificate) => {
    const [{ re, im }] = roots(certificate.factor, {}, context).roots;
    const point = { re: re / unit, im: im / unit };
    return new RankTest(balanced, point, stations, context).residual(certificate);
  });
  const tested = sample.length < pending.length ? `${sample.length} of the` : 'the';
  return checkResidual(
    `the rank test holds at ${tested} fixed modes`,
    maximum(residuals, 0),
    context,
  );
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
