import { checkBuiltDesign } from '@polymat/loops';
import {
  byArithmetic,
  C,
  check,
  checkAtRandomPoint,
  checkSameSystem,
  checkWithinBound,
  determinant,
  dualModel,
  exactValues,
  frequencyResponse,
  isStable,
  Matrix,
  maximum,
  pointsAmongRoots,
  polynomialFromEigenvalues,
  polynomialGcd,
  PolynomialMatrix,
  productOf,
  roots,
  sum,
  sumOf,
  systemZeros,
  toComplex,
  valuesOfRoots,
  withComputedNoise,
  type Check,
  type Complex,
  type Context,
  type FloatField,
  type Model,
  type Polynomial,
  type Probe,
  type RationalMatrix,
  type System,
  type Time,
} from '@polymat/poly-core';
import { termsAt } from '../channels/factors.js';
import { channelPlant } from '../channels/judged-channel.js';
import {
  channelsOf,
  crossPaths,
  type ReduceChannelOptions,
  type ReduceChannelResult,
} from '../channels/reduce-channel.js';
import type { ChannelController } from '../channels/scalar-design.js';
import { loopDeterminant, mapModel, modelOf, subsystem, systemMatrix } from '../plant/model.js';
import { joined, type Ports } from '../plant/stations.js';
import { checkFixedPolynomials, imageOf } from './fixed-polynomial.js';

export function checkReduction<T>(
  system: System<T>,
  options: ReduceChannelOptions<T> & { readonly time: Time },
  { controller, ...result }: ReduceChannelResult<T>,
  context: Context,
): Check[] {
  const checks = checkFractions(system, options, result, context);
  if (!controller || !result.K) return checks;
  const { time } = options;
  const plant = channelPlant(system, channelsOf(system, options)[1], { time }, context);
  return [
    ...checks,
    checkSameSystem('controller realizes K', result.K, controller, context),
    ...checkBuiltDesign<unknown>(plant, { ...result, controller }, { time }, context),
  ];
}

/** In `R`, a result that was rounded from an exact one passes by the exact checks. */
function checkFractions<T>(
  system: System<T>,
  options: ReduceChannelOptions<T> & { readonly time: Time },
  result: ReduceChannelResult<T>,
  context: Context,
): Check[] {
  const asTyped = checkInField(exactValues(system), options, exactValues(result), context);
  if (result.fixedPolynomial.field.exact) return asTyped;
  if (asTyped.every(({ holds }) => holds)) return asTyped.map((item) => ({ residual: 0, ...item }));
  return checkInField(system, options, result, context);
}

function checkInField<T>(
  system: System<T>,
  options: ReduceChannelOptions<T> & { readonly time: Time },
  result: ReduceChannelResult<T>,
  context: Context,
): Check[] {
  const channels = channelsOf(system, options);
  const model = modelOf(system, context);
  const [toSecond, fromSecond] = crossPaths(model, channels);
  const common = [
    checkFixedPolynomials(system, [{ stations: channels, fixed: result.fixedPolynomial }], context),
    checkCandidates('uncontrollable', toSecond, result.uncontrollableCandidates, context),
    checkCandidates('unobservable', fromSecond, result.unobservableCandidates, context),
  ];
  if (!result.K) return common;

  const { K, G, order, degree, cancelled } = result as ChannelController<T>;
  const warns = (code: string): boolean => result.warnings.some((item) => item.code === code);
  const degreeOf = (M: RationalMatrix<T>): number =>
    Math.max(M.get(0, 0).numerator.degree, M.get(0, 0).denominator.degree);
  const { numerator: p, denominator: q } = K.get(0, 0);
  const [U, V] = [q, p].map((entry) => PolynomialMatrix.from(K.field, [[entry]]));
  const loop = loopDeterminant(subsystem(model, channels[1]), U, V, context).monic();
  const factored = result.fixedPolynomial.mul(cancelled).mul(G.get(0, 0).denominator);
  return [
    ...common,
    checkSeen(model, channels, K, G, context),
    checkEqual(
      'the loop has the poles of G, the cancelled and the fixed ones',
      loop,
      factored,
      model,
      context,
    ),
    check('order and degree are those of K and G', order === degreeOf(K) && degree === degreeOf(G)),
    check(
      'K is proper and cancels only stable modes, or a warning says otherwise',
      K.isProper() !== warns('improper-controller') &&
        (warns('unstable-cancellation') || isStable(cancelled, options.time, context)),
    ),
  ];
}

/** Two random combinations of the minors have the same gcd as all of them. */
function checkCandidates<T>(
  kind: string,
  path: Model<T>,
  claimed: Polynomial<T>,
  context: Context,
): Check {
  const name = `the ${kind} candidates are where the rank drops`;
  const { field } = claimed;
  const floating = (): Check => {
    // The transposed model takes the other way through the staircase.
    const { zeros, rank } = systemZeros(dualModel(path), context);
    if (rank < path.D.rows) return check(name, claimed.isZero());
    return checkEqual(name, polynomialFromEigenvalues(field, zeros), claimed, path, context);
  };
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    const M = systemMatrix(mapModel(path, (block) => at.matrix(block)));
    const minor = (): Polynomial<unknown> => {
      const mixer = Matrix.build(at.field, M.columns, M.rows, () => at.elsewhere().point);
      return determinant(M.mul(mixer, context), context);
    };
    return polynomialGcd(minor(), minor(), context).equals(imageOf(at, claimed)) || undefined;
  };
  const exact = (): Check => checkAtRandomPoint(name, field, holdsAt, context);
  return byArithmetic(field, { exact, floating })();
}

/**
 * In `R`, the backward error of the coefficients near the poles and zeros of the model. Each is a sum
 * of products of roots, so it is rounded relative to their moduli.
 */
function checkEqual<T>(
  name: string,
  a: Polynomial<T>,
  b: Polynomial<T>,
  model: Model<T>,
  context: Context,
): Check {
  if (a.field.exact || a.degree !== b.degree || a.isZero()) return check(name, a.equals(b));
  const field = a.field as FloatField<T>;
  const difference = a.sub(b).map(C, (c) => field.toComplex(c));
  const sizes = valuesOfRoots(roots(a, {}, context).roots).map(C.abs);
  const errors = pointsAmongRoots(field, [model], context).map((point) =>
    sizes.reduce((error, size) => error / (size + C.abs(point)), C.abs(difference.evaluate(point))),
  );
  const size = model.A.rows + a.degree;
  return checkWithinBound(name, maximum(errors, 0), { size }, withComputedNoise(size, context));
}

/** The relative change of a scalar system at a point, for a unit relative change of its coefficients. */
function conditionAt<T>(M: RationalMatrix<T>, point: Complex): number {
  const { numerator, denominator } = M.get(0, 0);
  const conditions = [numerator, denominator].map((p) => {
    const value = p.map(C, (a) => toComplex(p.field, a)).evaluate(point);
    return p.isZero() ? 0 : sum(termsAt(p, C.abs(point))) / C.abs(value);
  });
  return sum(conditions);
}

/** G = G₁₁ − G₁₂·K·G₂₁ / (1 + K·G₂₂), with the fraction cleared. */
function checkSeen<T>(
  model: Model<T>,
  channels: readonly Ports[],
  K: RationalMatrix<T>,
  G: RationalMatrix<T>,
  context: Context,
): Check {
  const name = 'G is what the first channel sees';
  const plant = subsystem(model, joined(channels));
  const terms = <V>(W: Matrix<V>, k: V, g: V): V[] => {
    const [w11, w12, w21, w22] = W.entries;
    const products = [
      [w11],
      [w11, k, w22],
      [w12, W.field.neg(k), w21],
      [W.field.neg(g)],
      [W.field.neg(g), k, w22],
    ];
    return products.map((factors) => productOf(W.field, factors));
  };
  const holdsAt = (at: Probe<T>): boolean => {
    const [k, g] = [K, G].map((M) => at.value(M.get(0, 0)));
    return at.field.isZero(terms(at.system(plant), k, g).reduce((a, b) => at.field.add(a, b)));
  };
  const exact = (): Check => checkAtRandomPoint(name, K.field, holdsAt, context);
  const floating = (): Check => {
    const points = pointsAmongRoots(K.field as FloatField<T>, [plant, K, G], context);
    const [Ws, ks, gs] = [plant, K, G].map((item) => frequencyResponse(item, points, context));
    const errors = points.flatMap((_, place) => {
      const [W, k, g] = [Ws[place], ks[place], gs[place]];
      if (!W || !k || !g) return [];
      const values = terms(W, k.get(0, 0), g.get(0, 0));
      const condition = 1 + conditionAt(K, points[place]) + conditionAt(G, points[place]);
      return [C.abs(sumOf(C, values)) / (condition * sum(values.map(C.abs)) || 1)];
    });
    // Up to n cancellations, each within the tolerance, lie between the loop and G.
    const size = model.A.rows + K.get(0, 0).denominator.degree;
    const residual = errors.length > 0 ? maximum(errors) : 1;
    return checkWithinBound(name, residual, { size }, withComputedNoise(size, context));
  };
  return byArithmetic(K.field, { exact, floating })();
}
