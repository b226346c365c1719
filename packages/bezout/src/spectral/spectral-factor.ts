import {
  balanceMatrix,
  coefficientNorm,
  conjugate,
  fieldOfArguments,
  maximum,
  nearestPowerOfTwo,
  normalRank,
  PolymatError,
  Polynomial,
  PolynomialMatrix,
  qr,
  range,
  rankTolerance,
  RationalMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  requireSquare,
  requireWithinLimit,
  scaleVariable,
  takeSystem,
  toFloats,
  toTransferMatrix,
  towardsRight,
  type AnyMatrix,
  type Context,
  type FloatField,
  type Time,
  type TimeOptions,
  type TransferMatrixLike,
} from '@polymat/poly-core';
import { roundedField, type Rounded } from '../precision/rounding.js';
import { scaleColumns, scaleRows } from '../precision/scaling.js';
import { cholesky } from './definite.js';
import { reduceDiagonally } from './diagonal-reduction.js';
import { adjoint } from './newton.js';
import { stableFactor } from './stable-factor.js';

/** The options of `spectralFactor`. */
export interface SpectralFactorOptions extends TimeOptions {
  /** `right`, the default, for A = F~·F; `left` for A = F·F~. */
  readonly side?: 'right' | 'left';
  readonly method?: 'auto';
}

/** The result of `spectralFactor`. */
export interface SpectralFactorResult<T> {
  /**
   * Square, with a stable determinant. F(0), or in discrete time the leading coefficient, is upper
   * (for `left`, lower) triangular with a positive diagonal.
   */
  readonly F: PolynomialMatrix<T>;
}

/**
 * The stable factor of a para-Hermitian A = A~ that is positive definite on the imaginary axis or on
 * the unit circle, in `R` or `C`. Exact input is rounded. F~ is taken at −s in continuous time, and
 * at 1/z in discrete time.
 */
export function spectralFactor<T>(
  given: TransferMatrixLike<T>,
  options: SpectralFactorOptions = {},
  context: Context = {},
): SpectralFactorResult<Rounded<T>> {
  requireNoMisspeltOptions('spectralFactor', options, ['side', 'time', 'sampleTime', 'method']);
  const orient = towardsRight(options.side ?? 'right');
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const A = toTransferMatrix(fieldOfArguments<T>([given], undefined, context), given, context);
  const { time, inTime } = takeSystem(A, options);
  const field = roundedField(A.field, 'A spectral factor');
  requireSquare('A', A);
  const { N, degree } = withoutNegativePowers(orient(A), time);
  const unknowns = (A.rows ** 2 * N.degree) / 2;
  requireWithinLimit('dimension', unknowns, 'The number of unknown coefficients', context);
  const rounded = toFloats(N, field);
  if (A.rows === 0) return inTime({ F: rounded });

  const radius =
    time === 'discrete'
      ? 1
      : balanceMatrix(PolynomialMatrix.diagonal(field, rounded.diagonal()), context).time;
  const timed = scaleVariable(rounded, radius);
  const sizes = timed
    .diagonal()
    .map((p) => nearestPowerOfTwo(Math.sqrt(maximum(p.coefficients.map((a) => field.abs(a))))));
  const units = sizes.map((size) => 1 / size);
  const level = scaleRows(field, scaleColumns(field, timed, units), units);
  const skew = coefficientNorm(field, level.sub(adjoint(level, time, 2 * degree)));
  if (skew > rankTolerance(A.rows, context) * coefficientNorm(field, level)) {
    throw notParaHermitian(time);
  }
  if (normalRank(N, context) < A.rows) {
    throw new PolymatError('singular', 'A is singular: its determinant is the zero polynomial.');
  }

  const factor =
    time === 'discrete'
      ? discreteFactor(field, level, degree, context)
      : continuousFactor(field, level, context);
  if (!factor) {
    const boundary = time === 'discrete' ? 'unit circle' : 'imaginary axis';
    throw new PolymatError('no-solution', `A is not positive definite on the whole ${boundary}.`);
  }
  const F = scaleVariable(scaleColumns(field, factor, sizes), 1 / radius);
  return inTime({ F: orient(F) });
}

/** A = N/z^degree. In continuous time A has to be polynomial. */
export function withoutNegativePowers<T>(
  A: AnyMatrix<T>,
  time: Time,
): { N: PolynomialMatrix<T>; degree: number } {
  const { field, rows, columns } = A;
  const { entries } = RationalMatrix.of(A);
  const isAllowed = ({ degree, coefficients }: Polynomial<T>): boolean =>
    degree === 0 ||
    (time === 'discrete' && coefficients.slice(0, -1).every((a) => field.isZero(a)));
  if (!entries.every(({ denominator }) => isAllowed(denominator))) {
    const powers =
      time === 'discrete' ? 'sums of powers of z and of 1/z' : 'polynomials in continuous time';
    throw new PolymatError('bad-input', `The entries of A must be ${powers}.`);
  }
  const lowestPowers = entries
    .filter((entry) => !entry.isZero())
    .map(
      ({ numerator, denominator }) =>
        denominator.degree - numerator.coefficients.findIndex((a) => !field.isZero(a)),
    );
  const degree =
    time === 'discrete'
      ? maximum([...lowestPowers, ...entries.map((entry) => entry.degree)], 0)
      : 0;
  const shifted = entries.map(({ numerator, denominator }) =>
    numerator.shift(degree - denominator.degree),
  );
  return { N: new PolynomialMatrix(field, { rows, columns, entries: shifted }), degree };
}

function notParaHermitian(time: Time): PolymatError {
  const mirror = time === 'discrete' ? '1/z' : '−s';
  return new PolymatError('bad-input', `A must equal A~, its conjugate transpose at ${mirror}.`);
}

function discreteFactor<T>(
  field: FloatField<T>,
  A: PolynomialMatrix<T>,
  degree: number,
  context: Context,
): PolynomialMatrix<T> | null {
  const mean = cholesky(field, A.coefficient(degree));
  if (!mean) return null;
  const start = PolynomialMatrix.of(mean).map((p) => p.shift(degree));
  return stableFactor(
    { field, A, degrees: range(A.rows).fill(degree), time: 'discrete' },
    start,
    context,
  );
}

function continuousFactor<T>(
  field: FloatField<T>,
  given: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> | null {
  const reduced = reduceDiagonally(field, given, context);
  const leading = reduced && cholesky(field, reduced.leading);
  if (!reduced || !leading) return null;
  const { A, U, degrees } = reduced;
  const stable = Polynomial.linear(field, field.neg(field.one));
  const start = PolynomialMatrix.of(leading).map((p, _, j) => p.mul(stable.pow(degrees[j])));
  const factor = stableFactor({ field, A, degrees, time: 'continuous' }, start, context);
  if (!factor) return null;

  const limits = given.diagonal().map((p) => p.degree / 2);
  const F = factor.mul(U, context).map((p, _, j) => p.truncate(limits[j] + 1));
  // A unitary factor makes F(0) triangular, with a positive diagonal.
  const { Q, R } = qr(F.coefficient(0), {}, context);
  const phases = R.diagonal().map((a) =>
    field.div(conjugate(field, a), field.fromNumber(field.abs(a))),
  );
  const turned = PolynomialMatrix.of(Q.conjugateTranspose()).mul(F, context);
  return turned.map((p, i, j) => {
    const constant =
      i === j ? field.fromNumber(field.abs(R.get(i, i))) : field.mul(R.get(i, j), phases[i]);
    return new Polynomial(field, [constant, ...p.scale(phases[i]).coefficients.slice(1)]);
  });
}
