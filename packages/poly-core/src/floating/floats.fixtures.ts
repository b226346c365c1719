import { expect } from 'vitest';
import { Qi } from '../fields/complex.js';
import type { Complex, Field, FloatField } from '../fields/field.js';
import { C, R } from '../fields/floats.js';
import { Q } from '../fields/rationals.js';
import { Matrix } from '../matrices/matrix.js';
import { frobeniusNorm } from '../orthogonal/svd.js';
import { seededRandom } from '../runtime/random.js';

/** Each floating-point field with the exact field that is its oracle. */
export const FIELD_PAIRS = [
  { name: 'R', exact: Q, floats: R },
  { name: 'C', exact: Qi, floats: C },
] as { name: string; exact: Field<unknown>; floats: FloatField<unknown> }[];

export const RUNS = { seed: 1, numRuns: 100 };

export function gaussianMatrix<T>(field: FloatField<T>, rows: number, columns: number, seed = 1) {
  const random = seededRandom({ seed });
  return Matrix.build(field, rows, columns, () =>
    field.fromComplex({ re: random.normal(), im: random.normal() }),
  );
}

export function expectClose<T>(actual: Matrix<T>, expected: Matrix<T>, tolerance = 1e-12) {
  const error = frobeniusNorm(actual.sub(expected));
  expect(error).toBeLessThanOrEqual(tolerance * (1 + frobeniusNorm(expected)));
}

export function expectOrthonormal<T>(U: Matrix<T>) {
  expectClose(U.conjugateTranspose().mul(U), Matrix.identity(U.field, U.columns));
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
