import { C, Matrix, range, svd, type Complex, type Context, type Svd } from '@polymat/poly-core';
import { loewnerMatrix, weightsOf } from './loewner.js';
import { joinColumns, regress, stackParts } from './regression.js';
import { conjugateSample, type Sample } from './sample-set.js';

/** Two points are twins if their gap is below this share of the gaps on both sides. */
const TWIN_SHARE = 1 / 50;

/** Measured samples, sorted along their path. With `real`, each stands for its conjugate too. */
export interface Measurements {
  readonly samples: readonly Sample<Complex>[];
  readonly real: boolean;
}

/** The singular values of one large Loewner matrix, and the dynamics that its row space holds. */
export interface LoewnerSubspace {
  readonly singularValues: number[];
  /** The larger dimension of the matrix. */
  readonly size: number;
  /** The highest order that it can give. */
  readonly room: number;
  dynamics(order: number): Record<'A' | 'B', Matrix<Complex>>;
}

/**
 * L = O·Γ, where block j of Γ is (tⱼ − A)⁻¹·B; Richardson, Anderson and Bose (1993), (3.4). So the
 * leading right singular vectors give Γ, and A·Γⱼ + B = tⱼ·Γⱼ gives A and B. D cancels in L.
 *
 * The two sets alternate along the path, and `share` of the points go to the columns. There must
 * be at least two samples.
 */
export function loewnerSubspace(
  { samples, real }: Measurements,
  share: number,
  context: Context,
): LoewnerSubspace {
  const { rows: p, columns: q } = samples[0].value;
  const { rows, columns } = alternate(samples, share);
  const isPaired = ({ point }: Sample<Complex>): boolean => real && point.im !== 0;
  const mirrors = columns.filter(isPaired).map(conjugateSample);
  // Conjugate columns share their weight, or they would not combine into real ones.
  const weights = weightsOf(C, [...columns, ...columns.filter(isPaired)], rows);
  const { L } = loewnerMatrix(rows, [...columns, ...mirrors], context, weights);

  // Column partners[c] of L belongs to the conjugate of the point of column c.
  let next = columns.length * q;
  const partners = columns.flatMap((sample) =>
    range(q).map(() => (isPaired(sample) ? next++ : undefined)),
  );
  const pairedRows = range(L.rows).filter((r) => isPaired(rows[Math.floor(r / p)]));
  const { singularValues, V } = real
    ? realSvd(L, pairedRows, partners, context)
    : svd(L, {}, context);

  const height = L.rows + pairedRows.length;
  return {
    singularValues,
    size: Math.max(height, L.columns),
    room: Math.min(height, L.columns - q),
    dynamics(order) {
      const gamma = Matrix.build(C, partners.length, order, (c, k) => {
        const partner = partners[c];
        const entry =
          partner === undefined
            ? C.conjugate(V.get(c, k))
            : { re: V.get(c, k).re * Math.SQRT1_2, im: V.get(partner, k).re * Math.SQRT1_2 };
        return C.mul(entry, C.fromNumber(Math.sqrt(singularValues[k])));
      });
      const inputs = joinColumns(
        columns.map((_, j) => Matrix.identity(C, q).scale(weights[j])),
      ).transpose();
      const pointOf = (c: number): Complex => columns[Math.floor(c / q)].point;
      // The noise on the right side grows with the point, so the far ones count for less.
      const damped = (M: Matrix<Complex>): Matrix<Complex> =>
        M.map((entry, c) => C.div(entry, C.fromNumber(1 + C.abs(pointOf(c)))));
      const shifted = gamma.map((entry, c) => C.mul(entry, pointOf(c)));
      const AB = regress(damped(gamma.beside(inputs)), damped(shifted), real, context).transpose();
      return { A: AB.sliceColumns(0, order), B: AB.sliceColumns(order) };
    },
  };
}

/**
 * Deals the samples out to the two sets. Near twins, as from two sweeps, stay together: their
 * difference quotient would be mostly noise.
 */
function alternate(
  samples: readonly Sample<Complex>[],
  share: number,
): Record<'rows' | 'columns', Sample<Complex>[]> {
  const gapBefore = (k: number): number =>
    k > 0 && k < samples.length ? C.abs(C.sub(samples[k].point, samples[k - 1].point)) : NaN;
  const isTwin = (k: number): boolean =>
    gapBefore(k) < TWIN_SHARE * Math.min(gapBefore(k - 1), gapBefore(k + 1));
  const rows: Sample<Complex>[] = [];
  const columns: Sample<Complex>[] = [];
  let current = columns;
  samples.forEach((sample, k) => {
    if (!isTwin(k)) current = columns.length <= share * k ? columns : rows;
    const isLastChance = k === samples.length - 1 && rows.length === 0;
    (isLastChance ? rows : current).push(sample);
  });
  return { rows, columns };
}

/**
 * The SVD of L with its conjugate rows added. A unitary change makes that matrix real: two
 * conjugate rows or columns become √2 times their real and their imaginary part.
 */
function realSvd(
  L: Matrix<Complex>,
  pairedRows: readonly number[],
  partners: readonly (number | undefined)[],
  context: Context,
): Pick<Svd<Complex>, 'singularValues' | 'V'> {
  const firstOf = new Map(partners.map((partner, c) => [partner, c]));
  const isPairedRow = new Set(pairedRows);
  const turned = L.map((entry, r, c) => {
    const [first, partner] = [firstOf.get(c), partners.at(c)];
    const size = isPairedRow.has(r) ? 1 : Math.SQRT1_2;
    if (partner !== undefined) return C.mul(C.add(entry, L.get(r, partner)), C.fromNumber(size));
    if (first !== undefined) return C.mul(C.sub(L.get(r, first), entry), { re: 0, im: -size });
    return C.mul(entry, C.fromNumber(size * Math.SQRT2));
  });
  const kept = [...range(L.rows), ...pairedRows.map((r) => L.rows + r)];
  const { singularValues, V } = svd(stackParts(turned).selectRows(kept), {}, context);
  return { singularValues, V: V.convert(C, C.fromNumber) };
}
