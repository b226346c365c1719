import {
  byArithmetic,
  decideRank,
  Matrix,
  maximum,
  nullSpace,
  Polynomial,
  R,
  range,
  rankTolerance,
  sum,
  svd,
  tabulate,
  withComputedNoise,
  type Context,
} from '@polymat/poly-core';
import { termsAt, type Piece } from './factors.js';
import type { Pair, ScalarChannels } from './scalar-channels.js';

export function degreeOf<T>(pieces: readonly Piece<T>[]): number {
  return sum(pieces.map(({ factor }) => factor.degree));
}

/**
 * A basis of the pairs (p, q), of at most this degree, for which the product v of the pieces divides
 * both ℓ·p + n₁₁·q and n₂₂·p + d·q. Lemma 2.4 of Anderson and Linnemann, with both equations taken
 * modulo each power of a piece, which makes the preliminary control of their remark 2.3 needless.
 */
export function cancellingPairs<T>(
  { rows, open: { field } }: ScalarChannels<T>,
  v: readonly Piece<T>[],
  degree: number,
  context: Context,
): Pair<T>[] {
  const width = degree + 1;
  const equations = [...new Set(v)].flatMap((piece) => {
    const modulus = piece.factor.pow(v.filter((other) => other === piece).length);
    return rows.flatMap((row) => {
      const images = row.flatMap((side) =>
        tabulate(width, (k) => side.shift(k).remainder(modulus)),
      );
      return tabulate(modulus.degree, (power) => {
        const entries = images.map((image) => image.coefficient(power));
        // The terms that went into each entry bound its rounding.
        const { radius = 1 } = piece;
        const bounds = (): number[] =>
          row.flatMap((side) =>
            tabulate(width, (k) => sum(termsAt(side, radius)) * radius ** (k - power)),
          );
        return { entries, bounds };
      });
    });
  });
  const M = Matrix.from(
    field,
    equations.map(({ entries }) => entries),
    2 * width,
  );
  const basis = byArithmetic(field, {
    exact: () => nullSpace(M, context),
    floating() {
      const bounds = equations.map((equation) => equation.bounds());
      return floatNullSpace(M as Matrix<number>, bounds, degreeOf(v), context) as Matrix<T>;
    },
  })();
  return range(basis.columns).map((k) => {
    const column = basis.column(k);
    return [
      new Polynomial(field, column.slice(0, width)),
      new Polynomial(field, column.slice(width)),
    ];
  });
}

/** Sinkhorn's iteration need only bring the sums within a small factor of 1. */
const SCALING_ROUNDS = 8;

/** The rank is at most `conditions`. Rows and columns are scaled by the bounds on their entries. */
function floatNullSpace(
  M: Matrix<number>,
  bounds: readonly (readonly number[])[],
  conditions: number,
  context: Context,
): Matrix<number> {
  if (M.rows === 0) return Matrix.identity(R, M.columns);
  let [rows, columns] = [tabulate(M.rows, () => 1), tabulate(M.columns, () => 1)];
  for (let round = 0; round < SCALING_ROUNDS; round++) {
    columns = columns.map((_, j) => sum(bounds.map((row, i) => row[j] / rows[i])) || 1);
    rows = bounds.map((row) => sum(row.map((bound, j) => bound / columns[j])) || 1);
  }
  const { singularValues, V } = svd(
    M.map((a, i, j) => a / rows[i] / columns[j]),
    { full: true },
    context,
  );
  const noisy = withComputedNoise(M.columns, context);
  const tolerance = rankTolerance(M.columns, noisy);
  const question = { subject: 'the cancelling pairs', size: M.columns, norm: 1 };
  const rank = Math.min(decideRank(singularValues, question, noisy), conditions);
  const basis = V.sliceColumns(rank).map((a, i) => (Math.abs(a) <= tolerance ? 0 : a / columns[i]));
  const sizes = range(basis.columns).map((j) => maximum(basis.column(j).map(Math.abs), 0));
  return basis.scale(1 / maximum(sizes, Number.MIN_VALUE));
}
