import {
  conjugate,
  isFieldWithParameters,
  Matrix,
  MultivariatePoint,
  Polynomial,
  RationalMatrix,
  type AnyMatrix,
  type Field,
  type RationalFunction,
} from '@polymat/poly-core';
import { conjugateName, type Adjoint } from '../letters/adjoint.js';
import type { Quotient } from '../letters/alphabet.js';

/** A point at which each letter has a value, whether it is an indeterminate or a parameter. */
export interface NamedPoint {
  /** The field of the values: a finite one, or `C`. */
  readonly field: Field<unknown>;
  readonly base: Field<unknown>;
  readonly variable: string;
  coordinate(name: string): unknown;
  /** The value of a coefficient of the base field. */
  image(coefficient: unknown): unknown;
}

/** Evaluates inputs and results at one point, and each of their parts only once. */
export class Sample {
  readonly field: Field<unknown>;
  private readonly known = new Map<object, unknown>();
  private mirror?: Sample;

  constructor(private readonly point: NamedPoint) {
    this.field = point.field;
  }

  /** The value of the indeterminate. */
  get s(): unknown {
    return this.point.coordinate(this.point.variable);
  }

  value(f: RationalFunction<unknown> | Polynomial<unknown>): unknown {
    if (!(f instanceof Polynomial))
      return this.field.div(this.value(f.numerator), this.value(f.denominator));
    const { field, s } = this;
    return this.once(f, () =>
      f.coefficients.reduceRight(
        (total, a) => field.add(field.mul(total, s), this.constant(f.field, a)),
        field.zero,
      ),
    );
  }

  /** The value as a 1 × 1 matrix. */
  scalar(value: unknown): Matrix<unknown> {
    return Matrix.from(this.field, [[value]]);
  }

  matrix(A: AnyMatrix<unknown>): Matrix<unknown> {
    return this.once(A, () => {
      const entries = RationalMatrix.of(A).entries.map((f) => this.value(f));
      return new Matrix(this.field, { rows: A.rows, columns: A.columns, entries });
    });
  }

  /** The value of A*, which is not the adjoint of the value of A. */
  adjoint(A: AnyMatrix<unknown>, kind: Adjoint = 'transpose'): Matrix<unknown> {
    if (kind === 'transpose') return this.matrix(A).transpose();
    const { point } = this;
    this.mirror ??= new Sample({
      ...point,
      coordinate: (name) => point.coordinate(conjugateName(name)),
      image: (a) => point.image(conjugate(point.base, a)),
    });
    return this.mirror.matrix(A).transpose();
  }

  private constant(field: Field<unknown>, a: unknown): unknown {
    const { coordinate, image } = this.point;
    if (!isFieldWithParameters(field)) return image(a);
    const at = this.once(
      field,
      () => new MultivariatePoint(this.field, field.parameters.map(coordinate), image),
    );
    const { numerator, denominator } = a as Quotient;
    return this.field.div(
      at.value(numerator),
      this.once(denominator, () => at.value(denominator)),
    );
  }

  private once<Value>(key: object, compute: () => Value): Value {
    if (!this.known.has(key)) this.known.set(key, compute());
    return this.known.get(key) as Value;
  }
}
