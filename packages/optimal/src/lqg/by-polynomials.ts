import { diophantine, fraction, spectralFactor } from '@polymat/bezout';
import { modelInDoubles, unlessRefused, withoutTolerance } from '@polymat/loops';
import {
  exactSystem,
  exactValues,
  fromDecimal,
  leftQuotient,
  maximum,
  PolymatError,
  Polynomial,
  PolynomialMatrix,
  RationalMatrix,
  rightQuotient,
  sum,
  transferOf,
  type Context,
  type Matrix,
  type Model,
  type Time,
} from '@polymat/poly-core';
import type { Plant } from '../problem/plant.js';
import type { TakenWeights } from './problem.js';

/**
 * Kučera's solution (1979). With the strictly proper part N·D⁻¹ = Dl⁻¹·Nl of the plant:
 *
 *     Dc~·Dc = D~·R·D + N~·Qy·N         the spectral factor of the regulator
 *     Df·Df~ = Dl·V·Dl~ + Nl·Wu·Nl~     that of the filter
 *     X·D + Y·N = Dc                    the Diophantine equation
 *
 * The controller is (X + T·Df⁻¹·Nl)⁻¹·(Y − T·Df⁻¹·Dl), for the one polynomial T that makes the second
 * factor strictly proper. Only the spectral factors are rounded; all else is exact.
 */
export function lqgByPolynomials<T>(
  { taken }: Plant<T>,
  weights: TakenWeights<T>,
  given: Context,
): Model<number> {
  const context = withoutTolerance(given);
  const { time } = taken;
  const G = transferOf(exactSystem(taken.system), context);
  const dynamics = G.strictlyProperPart();
  const { Nr: N, Dr: D } = fraction(dynamics, { side: 'right' }, context);
  const { Nl, Dl } = fraction(dynamics, { side: 'left' }, context);
  const [R, Qy, V, Wu] = [weights.R, weights.Qy, weights.V, weights.Wu].map(
    ({ matrix }) => exactValues(matrix) as Matrix<unknown>,
  );
  const Dc = optimalDenominator(D, N, R.directSum(Qy), time, context);
  const dual = optimalDenominator(Dl.transpose(), Nl.transpose(), V.directSum(Wu), time, context);
  const Df = dual.transpose();

  const { X, Y } = diophantine(D, N, Dc, {}, context);
  const T = rightQuotient(Y, Dl, context).mul(Df, context).polynomialPart();
  const shift = rightQuotient(T, Df, context);
  const numerator = RationalMatrix.of(Y).sub(shift.mul(Dl, context));
  // The controller takes what u feeds through out of y.
  const feedthrough = numerator.mul(G.polynomialPart(), context);
  const denominator = shift.mul(Nl, context).add(X).sub(feedthrough);
  const { N: both } = denominator.beside(numerator).clearRowDenominators(context);
  const K = leftQuotient(both.sliceColumns(0, D.rows), both.sliceColumns(D.rows), context);
  return modelInDoubles(taken.inTime(K), context);
}

/** The stable Dc with Dc~·Dc = [D; N]~·weight·[D; N] and the column degrees of the reduced D. */
function optimalDenominator<T>(
  D: PolynomialMatrix<T>,
  N: PolynomialMatrix<T>,
  weight: Matrix<T>,
  time: Time,
  context: Context,
): PolynomialMatrix<T> {
  const { field } = D;
  const degrees = D.columnDegrees();
  const spectrum = spectrumOf(D.above(N), degrees, weight, time, context);
  const factor = unlessRefused(['no-solution', 'no-convergence', 'singular'], () =>
    spectralFactor(spectrum, { time }, context),
  );
  if (!factor) {
    const message = `Doubles hold no spectral factor of degree ${sum(degrees)} for this plant. Use the method riccati.`;
    throw new PolymatError('assumption', message);
  }
  const rounded = factor.F as PolynomialMatrix<number>;
  // In discrete time F/z^deg F is the factor of the columns divided by their highest powers.
  const offset = (j: number): number => (time === 'discrete' ? rounded.degree - degrees[j] : 0);
  return PolynomialMatrix.build(field, D.rows, D.columns, (i, j) => {
    const coefficients = Array.from({ length: degrees[j] + 1 }, (_, k) =>
      fromDecimal(field, k + offset(j) < 0 ? 0 : rounded.get(i, j).coefficient(k + offset(j))),
    );
    return new Polynomial(field, coefficients);
  });
}

/** M~·weight·M. In discrete time each column of M is first divided by z to its degree. */
function spectrumOf<T>(
  M: PolynomialMatrix<T>,
  degrees: readonly number[],
  weight: Matrix<T>,
  time: Time,
  context: Context,
): RationalMatrix<T> {
  const { field } = M;
  const discrete = time === 'discrete';
  const highest = discrete ? maximum(degrees, 0) : 0;
  const columns = discrete ? M.map((p, _, j) => p.shift(highest - degrees[j])) : M;
  const mirrored = columns.map((p) =>
    discrete ? p.reverse(highest) : p.map(field, (a, k) => (k % 2 ? field.neg(a) : a)),
  );
  const product = mirrored.transpose().mul(weight, context).mul(columns, context);
  return RationalMatrix.over(product, Polynomial.monomial(field, highest), context);
}
