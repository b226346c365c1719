import {
  C,
  maximum,
  mayMove,
  MultivariatePoint,
  pointsAmongRoots,
  R,
  RationalMatrix,
  seededRandom,
  type AnyMatrix,
  type Complex,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { balancedRadii, onCircle } from '../floating/points.js';
import { conjugateName } from '../letters/adjoint.js';
import { Alphabet } from '../letters/alphabet.js';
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
  const conditions = matrices.map((M) => {
    const alphabet = Alphabet.of([M], context);
    return (alphabet.isPlain ? conditionInOneLetter : conditionInLetters)(M, alphabet);
  });
  return (coordinates) =>
    maximum(
      conditions.flatMap((at) => at(coordinates)),
      1,
    );
}

type Conditions = (coordinates: Coordinates) => number[];

/** By Horner's rule, since it runs at many points. */
function conditionInOneLetter(M: AnyMatrix<unknown>, { base, names }: Alphabet): Conditions {
  const field = base as FloatField<unknown>;
  const parts = RationalMatrix.of(M).entries.flatMap((f) => [f.numerator, f.denominator]);
  const polynomials = [...new Set(parts)]
    .filter((p) => p.degree > 0)
    .map((p) => ({ p: p.map(C, (a) => field.toComplex(a)), sizes: p.map(R, (a) => field.abs(a)) }));
  return (coordinates) => {
    const z = coordinates(names[0]);
    return polynomials.map(({ p, sizes }) => sizes.evaluate(C.abs(z)) / C.abs(p.evaluate(z)));
  };
}

function conditionInLetters(M: AnyMatrix<unknown>, alphabet: Alphabet): Conditions {
  const field = alphabet.base as FloatField<unknown>;
  const parts = alphabet.readMatrix(M).entries.flatMap((f) => [f.numerator, f.denominator]);
  return (coordinates) => {
    const point = alphabet.names.map(coordinates);
    const at = new MultivariatePoint(C, point, (a) => field.toComplex(a));
    const sizes = new MultivariatePoint(R, point.map(C.abs), (a) => field.abs(a));
    return parts.filter((p) => !p.isZero()).map((p) => sizes.value(p) / C.abs(at.value(p)));
  };
}
