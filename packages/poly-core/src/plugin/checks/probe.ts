import type { Field } from '../../algebra/fields/field.js';
import { solveLinear } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { isFieldWithParameters } from '../../algebra/parameters/parameters.js';
import {
  atParameters,
  embeddingOf,
  WARY_ATTEMPT,
  type Embedding,
} from '../../algebra/parameters/random-image.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { completeModel } from '../../algebra/state-space/model.js';
import { remembered } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { divisionByZero, PolymatError } from '../../base/runtime/error.js';
import { isMatrix, isStateSpace, type System } from '../../systems/forms/system.js';
import type { Check } from '../contract/contract.js';
import { check } from './check.js';

/**
 * Evaluates at one random point of a large finite field, where numbers cannot grow. A false
 * identity of degree d holds there with a probability of about d / 2³⁰. A value that has a pole at
 * the point is refused as a division by zero.
 */
export class Probe<T> {
  /** The field of the point, and of all the values. */
  readonly field: Field<unknown>;
  readonly point: unknown;
  private readonly evaluate: (p: Polynomial<T>) => unknown;

  constructor(
    private readonly embedding: Embedding<T>,
    private readonly context: Context,
  ) {
    this.field = embedding.target;
    this.point = embedding.draw();
    // The entries of a result mostly share their denominator.
    this.evaluate = remembered(
      embedding.evaluator?.(this.point) ??
        ((p) => p.map(this.field, (a) => this.constant(a)).evaluate(this.point)),
    );
  }

  /** A probe at another point, which gives the constants the same values. */
  elsewhere(): Probe<T> {
    return new Probe(this.embedding, this.context);
  }

  constant(a: T): unknown {
    return this.embedding.image(a);
  }

  value(f: Polynomial<T> | RationalFunction<T>): unknown {
    if (f instanceof Polynomial) return this.evaluate(f);
    const numerator = this.value(f.numerator);
    return f.isPolynomial() ? numerator : this.field.div(numerator, this.value(f.denominator));
  }

  matrix(A: AnyMatrix<T>): Matrix<unknown> {
    if (A instanceof Matrix) return A.convert(this.field, (a) => this.constant(a));
    return Matrix.build(this.field, A.rows, A.columns, (i, j) => this.value(A.get(i, j)));
  }

  /** The value of the transfer matrix. */
  system(system: System<T>): Matrix<unknown> {
    if (isMatrix(system)) return this.matrix(system);
    if (isStateSpace(system)) {
      const { A, B, C, D, E } = completeModel(system);
      const mass = E ? this.matrix(E) : Matrix.identity(this.field, A.rows);
      const states = this.solve(mass.scale(this.point).sub(this.matrix(A)), this.matrix(B));
      return this.matrix(C).mul(states, this.context).add(this.matrix(D));
    }
    if ('G' in system) return this.matrix(system.G);
    if ('Dl' in system) return this.solve(this.matrix(system.Dl), this.matrix(system.Nl));
    const [D, N] = [system.Dr, system.Nr].map((M) => this.matrix(M).transpose());
    return this.solve(D, N).transpose();
  }

  private solve(A: Matrix<unknown>, B: Matrix<unknown>): Matrix<unknown> {
    const X = solveLinear(A, B, this.context);
    if (!X) throw divisionByZero();
    return X;
  }
}

const ATTEMPTS = 8;

/** A probe for an exact field. Each `attempt` has its own prime and point. */
export function probe<T>(field: Field<T>, context: Context = {}, attempt = 0): Probe<T> {
  return new Probe(embeddingOf(field, context, WARY_ATTEMPT + attempt), context);
}

/** A point at which each letter has a value, whether it is the indeterminate or a parameter. */
export interface NamedPoint {
  /** The field of the values. */
  readonly field: Field<unknown>;
  coordinate(name: string): unknown;
  /** The value of a coefficient without letters. */
  image(coefficient: unknown): unknown;
}

/** A probe at the given point, so that values of fields with different letters can be compared. */
export function probeAt<T>(field: Field<T>, point: NamedPoint, context: Context = {}): Probe<T> {
  const base: Embedding<unknown> = {
    target: point.field,
    description: '',
    rounds: 1,
    image: (a) => point.image(a),
    draw: () => point.coordinate(context.variable ?? 's'),
  };
  if (!isFieldWithParameters(field)) return new Probe<T>(base, context);
  const values = field.parameters.map((name) => point.coordinate(name));
  return new Probe(atParameters(base, values) as Embedding<T>, context);
}

/**
 * Tests an identity of an exact field with a probe, and says so in the name of the check. If the
 * point is a pole, or the test returns `undefined` to call it unlucky, another one is drawn.
 */
export function checkAtRandomPoint<T>(
  name: string,
  field: Field<T>,
  test: (at: Probe<T>) => boolean | undefined,
  context: Context = {},
): Check {
  let passed = 0;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const embedding = embeddingOf(field, context, attempt);
    try {
      const holds = test(new Probe(embedding, context));
      const isDecided = holds === false || (holds === true && ++passed >= embedding.rounds);
      if (isDecided) return check(`${name} ${embedding.description}`.trimEnd(), holds);
    } catch (error) {
      const isUnlucky =
        error instanceof PolymatError && ['bad-input', 'singular'].includes(error.code);
      if (!isUnlucky) throw error;
    }
  }
  return check(name, false);
}
