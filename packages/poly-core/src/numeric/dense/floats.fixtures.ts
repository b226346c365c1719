import { expect } from 'vitest';
import { Qi } from '../../algebra/fields/complex.js';
import { toComplex } from '../../algebra/scalars/embedding.js';
import type { Complex, Field, FloatField } from '../../algebra/fields/field.js';
import { Q } from '../../algebra/fields/rationals.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Model } from '../../algebra/state-space/model.js';
import { seededRandom } from '../../base/runtime/random.js';
import type { System } from '../../systems/forms/system.js';
import { frequencyResponse } from '../../systems/response/frequency-response.js';
import { C, R } from '../fields/floats.js';
import { frobeniusNorm, singularValues } from '../orthogonal/svd.js';
import { toFloats } from '../scalars/rounding.js';

/** Each floating-point field with the exact field that is its oracle. */
export const FIELD_PAIRS = [
  { name: 'R', exact: Q, floats: R },
  { name: 'C', exact: Qi, floats: C },
] as { name: string; exact: Field<unknown>; floats: FloatField<unknown> }[];

export const RUNS = { seed: 1, numRuns: 50 };

export function gaussianMatrix<T>(field: FloatField<T>, rows: number, columns: number, seed = 1) {
  const random = seededRandom({ seed });
  return Matrix.build(field, rows, columns, () =>
    field.fromComplex({ re: random.normal(), im: random.normal() }),
  );
}

/** A diagonal matrix of units from 1e-8 to 1e8, and its inverse. */
export function randomUnits<T>(field: FloatField<T>, size: number, seed = 1) {
  const random = seededRandom({ seed });
  const exponents = Array.from({ length: size }, () => 16 * random.uniform() - 8);
  const diagonal = (sign: number) =>
    Matrix.diagonal(
      field,
      exponents.map((exponent) => field.fromNumber(10 ** (sign * exponent))),
    );
  return [diagonal(1), diagonal(-1)];
}

/** A random matrix whose eigenvalues lie well inside the left half-plane, or the unit circle. */
export function stableMatrix<T>(field: FloatField<T>, size: number, time: string, seed = 1) {
  const G = gaussianMatrix(field, size, size, seed);
  const A = G.scale(field.fromNumber(0.9 / (singularValues(G)[0] ?? 1)));
  return time === 'discrete' ? A : A.sub(Matrix.identity(field, size));
}

export function expectClose<T>(actual: Matrix<T>, expected: Matrix<T>, tolerance = 1e-12) {
  const error = frobeniusNorm(actual.sub(expected));
  expect(error).toBeLessThanOrEqual(tolerance * (1 + frobeniusNorm(expected)));
}

export function expectOrthonormal<T>(U: Matrix<T>) {
  expectClose(U.conjugateTranspose().mul(U), Matrix.identity(U.field, U.columns));
}

/** M is zero below so many subdiagonals. */
export function expectBanded<T>(M: Matrix<T>, band: number) {
  expect(M.map((entry, i, j) => (i > j + band ? entry : M.field.zero)).isZero()).toBe(true);
}

/** The two lists hold the same points, in any order. */
export function expectSamePoints(actual: Complex[], expected: Complex[], tolerance = 1e-9) {
  expect(actual).toHaveLength(expected.length);
  const rest = [...actual];
  for (const z of expected) {
    rest.sort((a, b) => C.abs(C.sub(b, z)) - C.abs(C.sub(a, z)));
    expect(C.abs(C.sub(rest.pop() ?? C.zero, z))).toBeLessThanOrEqual(tolerance * (1 + C.abs(z)));
  }
}

/** The same degree, and coefficients that are close. */
export function expectClosePolynomial<T>(
  actual: Polynomial<T>,
  expected: Polynomial<T>,
  tolerance = 1e-10,
) {
  expect(actual.degree).toBe(expected.degree);
  const row = (p: Polynomial<T>) => Matrix.from(p.field, [p.coefficients]);
  expectClose(row(actual), row(expected), tolerance);
}

export function roundPolynomial<T, U>(p: Polynomial<T>, field: FloatField<U>) {
  return p.map(field, (a) => field.fromComplex(toComplex(p.field, a)));
}

/** A state-space model, a fraction or any other record of matrices. */
export function roundAll<T>(matrices: object, field: FloatField<T>) {
  const entries = Object.entries(matrices).map(([name, M]) => [name, toFloats(M, field)]);
  return Object.fromEntries(entries) as Model<T>;
}

/** Two systems over any numeric fields agree at a point that is no simple number. */
export function expectSameResponse(
  actual: System<unknown>,
  expected: System<unknown>,
  tolerance = 1e-9,
) {
  const [a, b] = [actual, expected].map(
    (system) => frequencyResponse(system, [{ re: 0.377, im: 0.913 }])[0],
  );
  if (!a || !b) throw new Error('The point is a pole.');
  expectClose(a, b, tolerance);
}

/** The model with each state, input and output, and the time, in a unit from 1e-8 to 1e8. */
export function inOtherUnits<T>({ A, B, C, D }: Model<T>, seed: number): Model<T> {
  const field = A.field as FloatField<T>;
  const random = seededRandom({ seed });
  const units = (count: number) =>
    Array.from({ length: count }, () => 10 ** (16 * random.uniform() - 8));
  const [x, u, y, [time]] = [A.rows, B.columns, C.rows, 1].map(units);
  const scale = (M: Matrix<T>, rows: number[], columns: number[], factor = 1) =>
    M.map((a, i, j) => field.mul(a, field.fromNumber((factor * columns[j]) / rows[i])));
  return { A: scale(A, x, x, time), B: scale(B, x, u, time), C: scale(C, y, x), D: scale(D, y, u) };
}
