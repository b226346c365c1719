import {
  conjugate,
  Matrix,
  probeAt,
  remembered,
  type AnyMatrix,
  type Context,
  type Field,
  type NamedPoint,
  type Probe,
  type RationalFunction,
} from '@polymat/poly-core';
import { conjugateName, type Adjoint } from '../letters/adjoint.js';

/** The values of inputs and results, and of their adjoints, at one point of a finite field or `C`. */
export class Sample {
  readonly field: Field<unknown>;
  /** The probe for the values of a field. An input and its result may lie in different ones. */
  readonly probe: (field: Field<unknown>) => Probe<unknown>;
  readonly matrix = remembered((A: AnyMatrix<unknown>) => this.probe(A.field).matrix(A));
  private mirror?: Sample;

  constructor(
    private readonly point: NamedPoint,
    /** The field of the coefficients. */
    private readonly base: Field<unknown>,
    private readonly context: Context,
  ) {
    this.field = point.field;
    this.probe = remembered((field) => probeAt(field, point, { ...context, tolerance: 0 }));
  }

  value(f: RationalFunction<unknown>): unknown {
    return this.probe(f.field).value(f);
  }

  /** The value as a 1 × 1 matrix. */
  scalar(value: unknown): Matrix<unknown> {
    return Matrix.from(this.field, [[value]]);
  }

  /** The value of A*, which is not the adjoint of the value of A. */
  adjoint(A: AnyMatrix<unknown>, kind: Adjoint = 'transpose'): Matrix<unknown> {
    if (kind === 'transpose') return this.matrix(A).transpose();
    const { point, base, context } = this;
    const mirrored: NamedPoint = {
      field: point.field,
      coordinate: (name) => point.coordinate(conjugateName(name)),
      image: (a) => point.image(conjugate(base, a)),
    };
    this.mirror ??= new Sample(mirrored, base, context);
    return this.mirror.matrix(A).transpose();
  }
}
