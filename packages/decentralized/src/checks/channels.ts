import {
  byArithmetic,
  C,
  check,
  checkAtRandomPoint,
  checkResidual,
  determinant,
  dualModel,
  eigenvalues,
  frequencyResponse,
  isStable,
  Matrix,
  maximum,
  polynomialFromEigenvalues,
  polynomialGcd,
  PolynomialMatrix,
  productOf,
  roots,
  systemZeros,
  valuesOfRoots,
  type Check,
  type Complex,
  type Context,
  type Model,
  type Polynomial,
  type Probe,
  type RationalMatrix,
  type System,
  type Time,
} from '@polymat/poly-core';
import {
  channelsOf,
  crossPaths,
  type ChannelController,
  type ReduceChannelOptions,
  type ReduceChannelResult,
} from '../channels/reduce-channel.js';
import { loopDeterminant, mapModel, modelOf, subsystem, systemMatrix } from '../plant/model.js';
import { joined, type Ports } from '../plant/stations.js';
import { checkFixedPolynomials, imageOf } from './fixed-polynomial.js';

export function checkReduction<T>(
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

/** In `R` each coefficient counts relative to that of Π(s + size), over the sizes of its roots. */
function checkEqual<T>(
  name: string,
  a: Polynomial<T>,
  b: Polynomial<T>,
  { A }: Model<T>,
  context: Context,
): Check {
  if (a.field.exact || a.degree !== b.degree) return check(name, a.equals(b));
  const sizes = valuesOfRoots(roots(a, {}, context).roots).map(C.abs);
  const floor = maximum(eigenvalues(A, context).map(C.abs), 0) / 100 || 1;
  const widened = sizes.map((size) => ({ re: -Math.max(size, floor), im: 0 }));
  const scale = polynomialFromEigenvalues(a.field, widened);
  const errors = a
    .sub(b)
    .coefficients.map((c, k) => Math.abs(Number(c) / Number(scale.coefficient(k))));
  return checkResidual(name, maximum(errors, 0), context);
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
    const size = maximum(eigenvalues(model.A, context).map(C.abs), 0) || 1;
    const point: Complex = { re: 0.37 * size, im: 0.61 * size };
    const [W, k, g] = [plant, K, G].map((item) => frequencyResponse(item, [point], context)[0]);
    if (!W || !k || !g) return check(name, false);
    const values = terms(W, k.get(0, 0), g.get(0, 0));
    const error = C.abs(values.reduce((a, b) => C.add(a, b)));
    return checkResidual(name, error / (maximum(values.map(C.abs), 0) || 1), context);
  };
  return byArithmetic(K.field, { exact, floating })();
}
