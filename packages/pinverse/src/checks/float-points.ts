import {
  C,
  maximum,
  mayMove,
  MultivariatePoint,
  pointsAmongRoots,
  R,
  seededRandom,
  type AnyMatrix,
  type Complex,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { balancedRadii, onCircle } from '../floating/points.js';
import { conjugateName } from '../letters/adjoint.js';
import { Alphabet, type Terms } from '../letters/alphabet.js';
import { clearRowDenominators } from '../letters/denominators.js';

/** The value of each letter. That of conj(z) is the conjugate of that of z. */
export type Coordinates = (name: string) => Complex;

/** The matrices of a result, and whether it is that of A without its smallest singular values. */
export interface Results {
  readonly matrices: readonly AnyMatrix<unknown>[];
  readonly isTruncated?: boolean;
}

/**
 * A random point of the balanced circles of A, and in one letter also points near the poles and
 * zeros of A and of the results. Noise that was cut off may rule there, so then they are left out.
 */
export function floatPoints(
  A: AnyMatrix<unknown>,
  { matrices, isTruncated }: Results,
  alphabet: Alphabet,
): Coordinates[] {
  const { names, context } = alphabet;
  const field = alphabet.base as FloatField<unknown>;
  const radii = balancedRadii(field, [clearRowDenominators(A, alphabet).N], context);
  const random = seededRandom(context);
  const balanced = radii.map((log) => onCircle(2 ** log, (Math.PI / 4) * (1 + random.uniform())));
  const isNoisy = context.tolerance !== undefined || (isTruncated && mayMove(A, context));
  const all = [A, ...matrices];
  const isSampled = !isNoisy && all.every((M) => M.field === field);
  const near = isSampled ? pointsAmongRoots(field, all, context) : [];
  return [balanced, ...near.map((point) => [point])].map((point) => coordinatesOf(names, point));
}

function coordinatesOf(names: readonly string[], point: readonly Complex[]): Coordinates {
  const values = new Map<string, Complex>();
  names.forEach((name, v) => {
    if (!values.has(name))
      values.set(name, point[v]).set(conjugateName(name), C.conjugate(point[v]));
  });
  return (name) => values.get(name) ?? C.one;
}

/**
 * The componentwise condition number of evaluating the matrices at a point: the largest
 * Σ|aₖ|·|z|ᵏ / |p(z)| among their numerators and denominators p.
 */
export function evaluationCondition(
  matrices: readonly AnyMatrix<unknown>[],
  context: Context,
): (coordinates: Coordinates) => number {
  const parts = matrices.map((M) => {
    const alphabet = Alphabet.of([M], context);
    const polynomials = alphabet.readMatrix(M).entries.flatMap((f) => [f.numerator, f.denominator]);
    return { alphabet, polynomials: polynomials.filter((p) => !p.isZero()) };
  });
  return (coordinates) => {
    const conditions = parts.flatMap(({ alphabet, polynomials }) => {
      const field = alphabet.base as FloatField<unknown>;
      const point = alphabet.names.map(coordinates);
      const at = new MultivariatePoint(C, point, (a) => field.toComplex(a));
      const sizes = new MultivariatePoint(R, point.map(C.abs), (a) => field.abs(a));
      return polynomials.map((p: Terms) => sizes.value(p) / C.abs(at.value(p)));
    });
    return maximum(conditions, 1);
  };
}
