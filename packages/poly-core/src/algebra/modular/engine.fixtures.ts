import fc from 'fast-check';
import { expect } from 'vitest';
import {
  DenseMatrix,
  GF,
  isComplexField,
  Matrix,
  onGenericEngine,
  Polynomial,
  PolynomialMatrix,
  Q,
  Qi,
  RationalFunction,
  seededRandom,
  withFallbackKernels,
  type Field,
  type Random,
} from '../../index.js';
import { modularPrimes } from './primes.js';

/** Too few points; roots of unity; the largest narrow prime; the least and the largest wide one. */
const PRIMES = [2, 7, 65521, 65537, 16777213, 16777259, 2147483647];
export const FIELDS = [Q, Qi, ...PRIMES.map((p) => GF(p))] as Field<unknown>[];

export function firstPrimes(count: number, order?: number): number[] {
  const primes = modularPrimes(order);
  return Array.from({ length: count }, () => primes.next().value);
}

/** Builds inputs in a field from a seed, so that each engine gets the same ones. */
export class Draw<T> {
  readonly random: Random;
  /** Small, long, decimal, or made of the engine's first primes. */
  private readonly style: number;

  constructor(
    readonly field: Field<T>,
    seed: number,
  ) {
    this.random = seededRandom({ seed });
    this.style = seed % 4;
  }

  size(most: number): number {
    return this.random.integer(0, most);
  }

  value(): T {
    const { field } = this;
    if (!isComplexField(field) || this.size(1) === 0) return this.real();
    return field.add(this.real(), field.mul(this.real(), field.imaginaryUnit));
  }

  polynomial(degree: number): Polynomial<T> {
    return new Polynomial(
      this.field,
      Array.from({ length: degree + 1 }, () => this.value()),
    );
  }

  matrix(rows: number, columns: number): Matrix<T> {
    return Matrix.build(this.field, rows, columns, () => this.value());
  }

  lowRank(rows: number, columns: number): Matrix<T> {
    const inner = this.size(Math.max(rows, columns));
    return this.matrix(rows, inner).mul(this.matrix(inner, columns));
  }

  polynomialMatrix(rows: number, columns: number, degree: number): PolynomialMatrix<T> {
    return PolynomialMatrix.build(this.field, rows, columns, () =>
      this.polynomial(this.size(degree + 1) - 1),
    );
  }

  private real(): T {
    const { field, random } = this;
    const small = field.fromInteger(random.integer(-2, 2));
    if (field.characteristic > 0n) {
      const p = Number(field.characteristic);
      const extreme = (p >> 1) + this.size(1);
      return [small, field.fromInteger(this.size(p - 1)), field.fromInteger(extreme)][
        this.style % 3
      ];
    }
    const factor = field.fromInteger(
      [
        1n,
        BigInt(random.integer(1, 2 ** 40)) ** BigInt(this.size(3)),
        10n ** BigInt(this.size(12)),
        BigInt(firstPrimes(3, 2 + 2 * this.size(1))[this.size(2)]) ** BigInt(this.size(1)),
      ][this.style],
    );
    const divides = this.style > 1 && this.size(3) === 0;
    return divides ? field.div(small, factor) : field.mul(small, factor);
  }
}

function printed(value: unknown): unknown {
  if (value instanceof DenseMatrix) return [value.rows, value.columns, value.toString()];
  if (value instanceof Polynomial || value instanceof RationalFunction) return value.toString();
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, printed(part)]));
}

/** Asserts that the SIMD kernels, the fallback and the generic engine give the same. */
export function expectAgreement<T>(field: Field<T>, compute: (field: Field<T>) => unknown): void {
  const expected = printed(compute(onGenericEngine(field)));
  expect(printed(compute(field))).toEqual(expected);
  expect(printed(withFallbackKernels(() => compute(field)))).toEqual(expected);
}

export function expectAgreementOnDraws<T>(
  field: Field<T>,
  compute: (draw: Draw<T>) => unknown,
  numRuns = 10,
): void {
  const property = fc.property(fc.nat(), (seed) => {
    expectAgreement(field, (engine) => compute(new Draw(engine, seed)));
  });
  fc.assert(property, { numRuns, endOnFailure: true });
}
