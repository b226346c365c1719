import { Matrix, Polynomial, PolynomialMatrix, Q, range, tabulate } from '@polymat/poly-core';
import type { Fraction, Random } from '@polymat/poly-core';

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[random.integer(0, items.length - 1)];
}

export function chance(random: Random, probability: number): boolean {
  return random.uniform() < probability;
}

/** Entries from −2 to 2. */
export function smallMatrix(random: Random, rows: number, columns: number): Matrix<Fraction> {
  return Matrix.build(Q, rows, columns, () => Q.fromInteger(random.integer(-2, 2)));
}

export interface Unimodular {
  readonly U: PolynomialMatrix<Fraction>;
  readonly inverse: PolynomialMatrix<Fraction>;
}

/** A product of shears ±sᵏ with k ≤ `degree`. Its determinant is 1 in every field. */
export function unimodular(random: Random, size: number, degree = 0): Unimodular {
  const identity = PolynomialMatrix.identity(Q, size);
  let [U, inverse] = [identity, identity];
  for (let step = 0; step < size && size > 1; step++) {
    const row = random.integer(0, size - 1);
    const column = (row + random.integer(1, size - 1)) % size;
    const sign = Q.fromInteger(pick(random, [-1, 1]));
    const term = Polynomial.monomial(Q, random.integer(0, degree), sign);
    const shear = (entry: typeof term): typeof identity =>
      identity.map((old, i, j) => (i === row && j === column ? entry : old));
    [U, inverse] = [shear(term).mul(U), inverse.mul(shear(term.neg()))];
  }
  return { U, inverse };
}

/** From `least` to `most` items, each drawn anew. */
export function several<Item>(
  random: Random,
  least: number,
  most: number,
  item: () => Item,
): Item[] {
  return tabulate(random.integer(least, most), item);
}

export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const keys = items.map(() => random.uniform());
  return range(items.length)
    .sort((a, b) => keys[a] - keys[b])
    .map((k) => items[k]);
}
