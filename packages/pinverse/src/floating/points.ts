import {
  ascending,
  C,
  frobeniusNorm,
  maximum,
  MultivariatePoint,
  R,
  seededRandom,
  tabulate,
  type Complex,
  type Context,
  type FloatField,
  type Matrix,
} from '@polymat/poly-core';
import type { TermMatrix, Terms } from '../letters/alphabet.js';

/** No power of a letter on its balanced circle passes this binary logarithm. */
const MOST_BITS = 100;
const POINTS = 3;

export function onCircle(radius: number, angle: number): Complex {
  return { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
}

/**
 * For each letter, the binary logarithm of the modulus at which the highest and the lowest power in
 * a typical entry have like sizes. It follows the unit of the letter. Coefficients within a given
 * tolerance of zero have no say, since noise would dominate on their circle.
 */
export function balancedRadii(
  field: FloatField<unknown>,
  matrices: readonly TermMatrix[],
  { tolerance = 0 }: Context,
): number[] {
  const entries = matrices.flatMap((M) => M.entries);
  const sizeOf = ({ terms }: Terms): number =>
    maximum(
      terms.map((term) => field.abs(term.coefficient)),
      0,
    );
  const noise = tolerance * maximum(entries.map(sizeOf), 0);
  /** None if only one power of the letter occurs. */
  const slopeOf = (p: Terms, v: number): number[] => {
    const levels = [...p.coefficientsIn(v)]
      .map(([exponent, coefficient]) => ({ exponent, size: sizeOf(coefficient) }))
      .filter(({ size }) => size > noise);
    if (levels.length < 2) return [];
    const [high, low] = [levels[0], levels[levels.length - 1]];
    return [(Math.log2(low.size) - Math.log2(high.size)) / (high.exponent - low.exponent)];
  };
  return tabulate(matrices[0].variableCount, (v) => {
    const slopes = ascending(entries.flatMap((p) => slopeOf(p, v)));
    if (slopes.length === 0) return 0;
    const reach = MOST_BITS / maximum(entries.map((p) => p.degrees[v]));
    return Math.min(Math.max(slopes[slopes.length >> 1], -reach), reach);
  });
}

/** The value of a matrix at a point, and the size of the terms that were added up for it. */
export interface FloatSample {
  readonly value: Matrix<Complex>;
  readonly norm: number;
}

/** The units of the rows and columns of a matrix, from the sizes of the terms in each entry. */
export type Units = (sizes: Matrix<number>) => Record<'rows' | 'columns', readonly number[]>;

/**
 * The values of diag(rows)⁻¹·A·diag(columns) at a few random points of the balanced circles. A given
 * tolerance describes the noise on the coefficients as they stand, so then nothing is scaled.
 */
export function sampleAtPoints(A: TermMatrix, context: Context, unitsOf?: Units): FloatSample[] {
  const field = A.field as FloatField<unknown>;
  const isScaled = context.tolerance === undefined;
  const radii = balancedRadii(field, [A], context).map((log) => (isScaled ? 2 ** log : 1));
  const sizes = new MultivariatePoint(R, radii, (a) => field.abs(a)).matrix(A);
  const units = isScaled && A.entries.length > 0 ? unitsOf?.(sizes) : undefined;
  const factor = (i: number, j: number): number => (units ? units.columns[j] / units.rows[i] : 1);
  const norm = frobeniusNorm(sizes.map((size, i, j) => size * factor(i, j)));
  const random = seededRandom(context);
  return tabulate(POINTS, () => {
    const point = radii.map((radius) => onCircle(radius, 2 * Math.PI * random.uniform()));
    const value = new MultivariatePoint(C, point, (a) => field.toComplex(a)).matrix(A);
    return { value: value.map((z, i, j) => C.mul(z, C.fromNumber(factor(i, j)))), norm };
  });
}
