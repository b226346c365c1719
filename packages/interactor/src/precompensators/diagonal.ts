import {
  constantDeterminant,
  Polynomial,
  RationalFunction,
  RationalMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  requireSquare,
  sum,
  takeSystem,
  toScalar,
  type Context,
  type Matrix,
  type PolynomialMatrix,
  type ScalarLike,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { exactScalar } from '../floating/moduli.js';
import { powersOfS } from '../infinity/leading-rows.js';
import { plantInteractor, plantOf, resultFor } from '../plant/plant.js';
import { leastIntegrators } from './integrators.js';

/** The options of `diagonalPrecompensator`. */
export interface DiagonalPrecompensatorOptions<T> {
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
  /** In `R` and `C`, the doubts about the structure at infinity, if there are any. */
  readonly warnings?: Warning[];
}

/**
 * The fewest lags at the inputs of a square plant that make its interactor diagonal. They depend only
 * on the relative degrees of the entries. Gibbens, Schwartz and Fu (1993).
 */
export function diagonalPrecompensator<T>(
  system: SystemLike<T>,
  options: DiagonalPrecompensatorOptions<T> = {},
  context: Context = {},
): DiagonalPrecompensatorResult<T> {
  requireNoMisspeltOptions('diagonalPrecompensator', options, ['pole', 'method']);
  requireChoice('method', options.method ?? 'auto', ['auto', 'iteration']);
  const taken = takeSystem(system);
  const plant = plantOf(taken.system, { entries: true }, context);
  const { field, series } = plant;
  const pole = exactScalar(field, toScalar(field, options.pole ?? field.zero, context));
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
  return taken.inTime(resultFor(plant, design) as DiagonalPrecompensatorResult<T>);
}

/** diag(factor^−counts) */
export function lags<T>(factor: Polynomial<T>, counts: readonly number[]): RationalMatrix<T> {
  const one = Polynomial.one(factor.field);
  return RationalMatrix.diagonal(
    factor.field,
    counts.map((count) => RationalFunction.ofCoprime(one, factor.pow(count))),
  );
}
