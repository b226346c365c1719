import { maximum, sum, tabulate } from '../../base/arrays/sequences.js';
import { PolymatError } from '../../base/runtime/error.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { MultivariatePolynomial } from '../multivariate/multivariate-polynomial.js';
import type { MultivariateTerm } from '../multivariate/terms.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { MultivariateMatrix } from './multivariate-matrix.js';

/** The most coefficients of one packed polynomial, and of a packed matrix. */
const MOST_LENGTH = 2 ** 17;
const MOST_COEFFICIENTS = 2 ** 24;
/** A term of a sparse algorithm costs about as much as this many coefficients of a dense one. */
const COST_OF_TERM = 40;

/**
 * Kronecker's substitution, which makes the exponents the digits of one exponent. It keeps sums and
 * products, so that algorithms for one variable serve several, and it can be undone on every
 * polynomial within the given degrees.
 */
export class KroneckerSubstitution {
  /** The number of coefficients of a packed polynomial. */
  readonly length: number;
  private readonly monomials: number[][] = [];

  constructor(readonly degrees: readonly number[]) {
    this.length = degrees.reduce((length, degree) => length * (degree + 1), 1);
  }

  /** For the products of one minor of each matrix, up to the given size. */
  static forMinors<T>(
    matrices: readonly MultivariateMatrix<T>[],
    size: number,
  ): KroneckerSubstitution {
    const each = matrices.map((M) => M.minorDegrees(size));
    return new KroneckerSubstitution(each[0].map((_, v) => sum(each.map((degrees) => degrees[v]))));
  }

  /** Whether that many packed polynomials fit into memory. */
  hasRoom(count: number): boolean {
    return this.length <= MOST_LENGTH && this.length * count <= MOST_COEFFICIENTS;
  }

  /** Refuses with `limit` unless `hasRoom`. */
  requireRoom(count: number): void {
    if (this.hasRoom(count)) return;
    throw new PolymatError(
      'limit',
      `A dense method needs ${this.length} coefficients for each entry here, which is too many. The method auto works on the nonzero terms.`,
    );
  }

  pack<T>(p: MultivariatePolynomial<T>): Polynomial<T> {
    if (p.dense) return p.dense;
    const { field, terms } = p;
    if (terms.length === 0) return Polynomial.zero(field);
    const coefficients = new Array<T>(this.placeOf(terms[0].exponents) + 1).fill(field.zero);
    for (const { exponents, coefficient } of terms)
      coefficients[this.placeOf(exponents)] = coefficient;
    return new Polynomial(field, coefficients);
  }

  unpack<T>(packed: Polynomial<T>): MultivariatePolynomial<T> {
    const { field, coefficients } = packed;
    if (this.degrees.length === 1) return new MultivariatePolynomial(field, 1, packed);
    const terms: MultivariateTerm<T>[] = [];
    for (let place = coefficients.length - 1; place >= 0; place--) {
      const coefficient = coefficients[place];
      if (!field.isZero(coefficient))
        terms.push({ exponents: this.exponentsAt(place), coefficient });
    }
    return new MultivariatePolynomial(field, this.degrees.length, terms);
  }

  packMatrix<T>({ field, rows, columns, entries }: MultivariateMatrix<T>): PolynomialMatrix<T> {
    return new PolynomialMatrix(field, {
      rows,
      columns,
      entries: entries.map((p) => this.pack(p)),
    });
  }

  unpackMatrix<T>({ field, rows, columns, entries }: PolynomialMatrix<T>): MultivariateMatrix<T> {
    const grid = { rows, columns, entries: entries.map((p) => this.unpack(p)) };
    return new MultivariateMatrix(field, this.degrees.length, grid);
  }

  /** The number of distinct monomials in M. */
  countMonomials<T>(M: MultivariateMatrix<T>): number {
    const places = new Set<number>();
    for (const { terms } of M.entries) {
      for (const { exponents } of terms) places.add(this.placeOf(exponents));
    }
    return places.size;
  }

  /** The exponents of the monomial that is packed to s^place. */
  exponentsAt(place: number): readonly number[] {
    return (this.monomials[place] ??= this.digitsOf(place));
  }

  private digitsOf(place: number): number[] {
    const digits = [...this.degrees];
    for (let v = digits.length - 1, rest = place; v >= 0; v--) {
      digits[v] = rest % (this.degrees[v] + 1);
      rest = (rest - digits[v]) / (this.degrees[v] + 1);
    }
    return digits;
  }

  private placeOf(exponents: readonly number[]): number {
    let place = 0;
    for (let v = 0; v < exponents.length; v++) place = place * (this.degrees[v] + 1) + exponents[v];
    return place;
  }
}

/** The substitution `forMinors`, unless those products have too few terms to be worth it. */
export function denseSubstitution<T>(
  matrices: readonly MultivariateMatrix<T>[],
  size: number,
): KroneckerSubstitution | undefined {
  const substitution = KroneckerSubstitution.forMinors(matrices, size);
  if (!substitution.hasRoom(maximum(matrices.map((M) => M.entries.length)))) return undefined;
  const terms = matrices.reduce(
    (count, M) => count * choices(Math.max(substitution.countMonomials(M), 1), size),
    1,
  );
  return substitution.length <= COST_OF_TERM * terms ? substitution : undefined;
}

/** The ways to choose `size` of so many monomials, with repetition. It bounds the terms of a minor. */
function choices(kinds: number, size: number): number {
  return tabulate(size, (k) => (kinds + k) / (k + 1)).reduce((a, b) => a * b, 1);
}
