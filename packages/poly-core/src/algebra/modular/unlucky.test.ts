// Inputs that are built from the engine's own first primes and points.
import { describe, expect, it } from 'vitest';
import {
  constantRank,
  controllablePart,
  cramer,
  echelon,
  extendedGcd,
  GF,
  Matrix,
  Polynomial,
  polynomialGcd,
  PolynomialMatrix,
  polynomialWithRoots,
  Q,
  Qi,
  rational,
  RationalMatrix,
  solveLinear,
  transferOf,
  type Field,
} from '../../index.js';
import { pointOffsets } from '../cramer/residue-cramer.js';
import { Draw, expectAgreement, firstPrimes } from './engine.fixtures.js';

/** A multiple of the first primes, for real and for complex inputs. */
const K = [...firstPrimes(4), ...firstPrimes(4, 4)].reduce((all, p) => all * BigInt(p), 1n);
type Integers = (bigint | number)[];

describe.each([
  [Q, Q.one],
  [Qi, Qi.add(Qi.one, Qi.imaginaryUnit)],
] as [Field<unknown>, unknown][])('unlucky primes over $name', (field, unit) => {
  const values = (list: Integers) => list.map((n) => field.mul(field.fromInteger(n), unit));
  const matrix = (engine: Field<unknown>, ...rows: Integers[]) =>
    Matrix.from(engine, rows.map(values));
  const polynomial = (engine: Field<unknown>, list: Integers) =>
    new Polynomial(engine, values(list));

  it('neither lower a rank nor move a pivot', () => {
    expect(constantRank(matrix(field, [1, 1], [1, 1n + K]))).toBe(2);
    expect(echelon(matrix(field, [K, 1, 1])).pivots).toEqual([0]);
    expectAgreement(field, (engine) =>
      echelon(matrix(engine, [1, 1, 5], [1, 1n + K, 5n + 3n * K])),
    );
  });

  it('make up no common factor', () => {
    const [a, b] = [polynomial(field, [1, 1]), polynomial(field, [1n + K, 1])];
    expect(polynomialGcd(a, b).isOne()).toBe(true);
    expect(polynomialGcd(a.mul(a), a.mul(b)).equals(a.monic())).toBe(true);
    expectAgreement(field, (engine) => {
      const [f, g] = [polynomial(engine, [1, 1]), polynomial(engine, [1n + K, 1])];
      const N = PolynomialMatrix.from(engine, [[f, g, f.mul(g)]]);
      return [extendedGcd(f, g), RationalMatrix.over(N, f.mul(f))];
    });
  });

  it('hide no common factor whose leading coefficient they divide', () => {
    const shared = polynomial(field, [1, K]);
    const [a, b] = [2, 3].map((root) => shared.mul(polynomial(field, [root, 1])));
    expect(polynomialGcd(a, b).equals(shared.monic())).toBe(true);
  });

  it('hide no remainder', () => {
    const f = polynomial(
      field,
      Array.from({ length: 45 }, (_, k) => k + 1),
    );
    const remainder = polynomial(field, [K]);
    expect(f.mul(f).add(remainder).remainder(f).equals(remainder)).toBe(true);
  });

  it('make no matrix singular', () => {
    expectAgreement(field, (engine) => {
      const A = PolynomialMatrix.pencil(
        matrix(engine, [K, 0], [1, 1]),
        matrix(engine, [K, K], [0, 1]),
      );
      return cramer(A, PolynomialMatrix.identity(engine, 2));
    });
  });

  it('hide no mode, and end no Krylov chain', () => {
    const model = (engine: Field<unknown>) => ({
      A: matrix(engine, [0, 0, 0, 0], [0, 0, 0, 0], [K, 1, 0, 0], [0, 0, 1, 0]),
      B: matrix(engine, [1, 0], [0, 1], [0, 0], [0, 0]),
      C: matrix(engine, [0, 0, 1, 1]),
      D: matrix(engine, [0, 0]),
    });
    expectAgreement(field, (engine) => {
      const { A, B, C, D } = model(engine);
      const firstInput = { A, B: B.sliceColumns(0, 1), C, D: D.sliceColumns(0, 1) };
      const twoChains = {
        A: matrix(engine, [0, 0, 0, 0], [0, 0, 0, 0], [K, 0, 0, 0], [0, 1, 0, 0]),
        B,
        C,
        D,
      };
      const evenChains = {
        ...twoChains,
        A: twoChains.A.add(matrix(engine, [0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 0, 0])),
      };
      return [{ A, B, C, D }, firstInput, twoChains, evenChains].map((m) => controllablePart(m));
    });
  });

  it('may divide denominators', () => {
    expectAgreement(field, (engine) => {
      const A = matrix(engine, [1, 2], [3, 4]).scale(field.inv(field.fromInteger(K)));
      return transferOf({ A, B: A, C: A });
    });
  });
});

it.each([Q, GF(65521)] as Field<unknown>[])('roots at the first points over $name', (field) => {
  const p = field === Q ? firstPrimes(1)[0] : 65521;
  expectAgreement(field, (engine) => {
    const roots = pointOffsets(p).map((x) => ({ re: engine.fromInteger(x), im: engine.zero }));
    const A = PolynomialMatrix.diagonal(engine, [
      polynomialWithRoots(engine, roots),
      Polynomial.one(engine),
    ]);
    return cramer(A, PolynomialMatrix.identity(engine, 2));
  });
});

describe('p-adic lifting', () => {
  const { random } = new Draw(Q, 1);
  const decimals = (rows: number, columns: number) =>
    Matrix.build(Q, rows, columns, () => rational(random.integer(-9999, 9999), 10000));

  it('solves a system of short decimals', () => {
    const [A, B] = [decimals(32, 32), decimals(32, 2)];
    const stages = new Set<string>();
    const X = solveLinear(A, B, { onProgress: ({ stage }) => stages.add(stage) });
    expect(stages).toContain('digits');
    expect(X && A.mul(X).equals(B)).toBe(true);
  });

  it('gives way where its prime divides the determinant', () => {
    const [p] = firstPrimes(1);
    const corner = [
      [4096, 1],
      [4096 * 4096 - p, 4096],
    ].map((row) => row.map((n) => rational(n)));
    const A = decimals(30, 30).directSum(Matrix.from(Q, corner));
    expect(echelon(A).R.isIdentity()).toBe(true);
  });
});
