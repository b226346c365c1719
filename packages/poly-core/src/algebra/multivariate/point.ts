import type { Grid } from '../../base/arrays/grid.js';
import type { Field } from '../fields/field.js';
import { Matrix } from '../matrices/matrix.js';
import type { MultivariatePolynomial } from './multivariate-polynomial.js';
import { monomialAt, type MultivariateTerm } from './terms.js';

/** Evaluates polynomials over one field at a point of another, and keeps the monomials' values. */
export class MultivariatePoint<T, U = unknown> {
  private readonly monomials = new Map<readonly number[], U>();

  constructor(
    readonly field: Field<U>,
    readonly coordinates: readonly U[],
    /** The homomorphism that takes the coefficients along. */
    readonly image: (coefficient: T) => U,
  ) {}

  term({ exponents, coefficient }: MultivariateTerm<T>): U {
    let monomial = this.monomials.get(exponents);
    if (monomial === undefined) {
      monomial = monomialAt(this.field, exponents, this.coordinates);
      this.monomials.set(exponents, monomial);
    }
    return this.field.mul(this.image(coefficient), monomial);
  }

  value({ terms }: MultivariatePolynomial<T>): U {
    let total = this.field.zero;
    for (const term of terms) total = this.field.add(total, this.term(term));
    return total;
  }

  matrix({ rows, columns, entries }: Grid<MultivariatePolynomial<T>>): Matrix<U> {
    return new Matrix(this.field, { rows, columns, entries: entries.map((p) => this.value(p)) });
  }
}
