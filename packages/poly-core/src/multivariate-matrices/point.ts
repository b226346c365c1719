import { probe, type Probe } from '../checks/probe.js';
import type { Field } from '../fields/field.js';
import { Matrix } from '../matrices/matrix.js';
import type { MultivariatePolynomial } from '../multivariate/multivariate-polynomial.js';
import { monomialAt, type MultivariateTerm } from '../multivariate/terms.js';
import { poll, type Context } from '../runtime/context.js';
import { PolymatError } from '../runtime/error.js';
import { tabulate } from '../runtime/sequences.js';
import type { MultivariateMatrix } from './multivariate-matrix.js';

/** Evaluates polynomials over one field at a point of another, and keeps the monomials' values. */
export class MultivariatePoint<T, U = unknown> {
  private readonly monomials = new Map<readonly number[], U>();

  constructor(
    readonly field: Field<U>,
    readonly coordinates: readonly U[],
    /** The homomorphism that takes the coefficients along. */
    readonly image: (coefficient: T) => U,
  ) {}

  /** A random point in the field of the probe. */
  static of<T>(at: Probe<T>, variableCount: number): MultivariatePoint<T> {
    const coordinates = tabulate(variableCount, () => at.elsewhere().point);
    return new MultivariatePoint<T>(at.field, coordinates, (a) => at.constant(a));
  }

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

  matrix(A: MultivariateMatrix<T>): Matrix<U> {
    return Matrix.build(this.field, A.rows, A.columns, (i, j) => this.value(A.get(i, j)));
  }
}

/** The first result at a random point that is not `undefined`, which calls the point unlucky. */
export function atLuckyPoint<T, Result>(
  { field, variableCount }: { readonly field: Field<T>; readonly variableCount: number },
  compute: (at: MultivariatePoint<T>) => Result | undefined,
  context: Context,
): Result {
  for (let attempt = 0; ; attempt++) {
    poll(context, 'attempts', attempt);
    const at = MultivariatePoint.of(probe(field, context, attempt), variableCount);
    try {
      const result = compute(at);
      if (result !== undefined) return result;
    } catch (error) {
      // The prime of the point may divide a denominator.
      if (!(error instanceof PolymatError && error.code === 'bad-input')) throw error;
    }
  }
}
