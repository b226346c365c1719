import { requireShape } from '../../base/arrays/grid.js';
import type { PolynomialMatrix } from './polynomial-matrix.js';

/** Nr·Dr⁻¹ */
export interface RightFraction<T> {
  readonly Nr: PolynomialMatrix<T>;
  readonly Dr: PolynomialMatrix<T>;
}

/** Dl⁻¹·Nl */
export interface LeftFraction<T> {
  readonly Dl: PolynomialMatrix<T>;
  readonly Nl: PolynomialMatrix<T>;
}

/** The fraction of the transposed transfer matrix, which has its denominator on the other side. */
export function dualFraction<T>(fraction: RightFraction<T>): LeftFraction<T>;

export function dualFraction<T>(fraction: LeftFraction<T>): RightFraction<T>;

export function dualFraction<T>(
  fraction: RightFraction<T> | LeftFraction<T>,
): RightFraction<T> | LeftFraction<T>;

export function dualFraction<T>(
  fraction: RightFraction<T> | LeftFraction<T>,
): RightFraction<T> | LeftFraction<T> {
  return 'Nr' in fraction
    ? { Dl: fraction.Dr.transpose(), Nl: fraction.Nr.transpose() }
    : { Nr: fraction.Nl.transpose(), Dr: fraction.Dl.transpose() };
}

/** The numerator of a fraction. Refuses a denominator of another size with `bad-input`. */
export function numeratorOfFraction<T>(
  fraction: RightFraction<T> | LeftFraction<T>,
): PolynomialMatrix<T> {
  if ('Nr' in fraction) {
    const size = fraction.Nr.columns;
    requireShape('Dr', fraction.Dr, { rows: size, columns: size });
    return fraction.Nr;
  }
  const size = fraction.Nl.rows;
  requireShape('Dl', fraction.Dl, { rows: size, columns: size });
  return fraction.Nl;
}
