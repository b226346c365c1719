import {
  constantDeterminant,
  minimalModel,
  Polynomial,
  RationalFunction,
  RationalMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  requireSquare,
  sum,
  tabulate,
  takeSystem,
  toComplex,
  toScalar,
  type Complex,
  type Context,
  type Matrix,
  type Model,
  type PolynomialMatrix,
  type ScalarLike,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { exactScalar } from '../floating/moduli.js';
import { powersOfS } from '../infinity/leading-rows.js';
import { plantInteractor, plantOf, resultFor } from '../plant/plant.js';
import { cancellationWarnings, withWarnings } from './cancellations.js';
import { leastIntegrators } from './integrators.js';

/** The options of `diagonalPrecompensator`. */
export interface DiagonalPrecompensatorOptions<T> extends TimeOptions {
  /** The pole of the lags; 0 by default, for integrators. */
  readonly pole?: ScalarLike<T>;
  readonly method?: 'auto' | 'iteration';
}

/** The result of `diagonalPrecompensator`. */
export interface DiagonalPrecompensatorResult<T> {
  /** If not, K is singular although its pattern of zeros allows full rank, which is the proof. */
  readonly exists: boolean;
  /** The number dⱼ of lags at each input. */
  readonly integrators: number[];
  readonly order: number;
  /** The rᵢ of G·Gc. */
  readonly relativeDegrees: number[];
  /** diag((s − pole)^−dⱼ) */
  readonly Gc: RationalMatrix<T>;
  /** diag(s^rᵢ) */
  readonly L: PolynomialMatrix<T>;
  /** lim L·G·Gc */
  readonly K: Matrix<T>;
  /** det K. With parameters, the design holds wherever it is not zero and no entry loses degree. */
  readonly determinant: T;
  /** Those about the modes that G·Gc hides, and in `R` and `C` about the structure at infinity, if any. */
  readonly warnings?: Warning[];
}

/**
 * The fewest lags at the inputs of a square plant that make its interactor diagonal. They depend only
 * on the relative degrees of the entries. Gibbens, Schwartz and Fu (1993). Warns `cancellation` if a
 * lag cancels a zero of the plant, and `unstable-cancellation` if that is not stable.
 */
export function diagonalPrecompensator<T>(
  system: SystemLike<T>,
  options: DiagonalPrecompensatorOptions<T> = {},
  context: Context = {},
): DiagonalPrecompensatorResult<T> {
  requireNoMisspeltOptions('diagonalPrecompensator', options, [
    'pole',
    'time',
    'sampleTime',
    'method',
  ]);
  requireChoice('method', options.method ?? 'auto', ['auto', 'iteration']);
  const taken = takeSystem(system, options);
  const plant = plantOf(taken.system, { entries: true }, context);
  const { field, series } = plant;
  const asked = toScalar(field, options.pole ?? field.zero, context);
  const pole = exactScalar(field, asked);
  requireSquare('The plant', series);
  plantInteractor(plant, context);

  const { counts, Bstar, ...leading } = leastIntegrators(series, context);
  const relativeDegrees = leading.relativeDegrees as number[];
  const determinant = Polynomial.constant(series.field, constantDeterminant(Bstar, context));
  const design = {
    exists: !determinant.isZero(),
    integrators: counts,
    order: sum(counts),
    relativeDegrees,
    Gc: lags(Polynomial.linear(series.field, pole), counts),
    L: powersOfS(series.field, relativeDegrees),
    K: Bstar,
    determinant: plant.round(determinant).coefficient(0),
  };
  const result = resultFor(plant, design) as DiagonalPrecompensatorResult<T>;
  const withPole = (place: T): Model<T> =>
    minimalModel(lags(Polynomial.linear(field, place), counts), context);
  const poles = (): Complex[] => tabulate(design.order, () => toComplex(field, asked));
  const warnings = design.exists
    ? cancellationWarnings(
        taken.system,
        { model: withPole(asked), poles, withPole },
        taken.time,
        context,
      )
    : [];
  return taken.inTime(withWarnings(result, warnings));
}

/** diag(factor^−counts) */
export function lags<T>(factor: Polynomial<T>, counts: readonly number[]): RationalMatrix<T> {
  const one = Polynomial.one(factor.field);
  return RationalMatrix.diagonal(
    factor.field,
    counts.map((count) => RationalFunction.ofCoprime(one, factor.pow(count))),
  );
}
