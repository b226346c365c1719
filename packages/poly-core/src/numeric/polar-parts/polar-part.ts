import { describePlace } from '../../algebra/roots/root.js';
import type { Grid } from '../../base/arrays/grid.js';
import { tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { negated, rescale } from '../balancing/fit.js';
import { balanceCoefficients } from '../balancing/polynomial-matrix.js';
import { Dense, joinBlocks } from '../dense/dense.js';
import { multiply } from '../dense/product.js';
import { decompose } from '../orthogonal/svd.js';
import { dropRounding } from '../ranks/noise.js';
import { decideRank } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import type { Contour } from './contours.js';
import type { Moments } from './moments.js';

/** A minimal model of the terms of the partial fractions whose poles lie in one contour. */
export interface PolarPart {
  readonly A: Dense;
  readonly B: Dense;
  readonly C: Dense;
  /** Real, with the shape of C: how uncertain its entries are, beside those of other parts. */
  readonly uncertainty: Dense;
}

/** A gap as wide as the margin of the default tolerance. A narrower one shows no order. */
const CLEAR_GAP = 1000;

/**
 * Ho and Kalman's model of the moments, which are the Markov parameters of the polar part in the
 * variable (s − centre)/radius. It is `null` if their Hankel matrix has no clear rank.
 */
export function realizeMoments(
  moments: Grid<Moments>,
  { centre, radius }: Contour,
  complex: boolean,
  context: Context,
): PolarPart | null {
  const { rows: outputs, columns: inputs, entries } = moments;
  const blocks = entries[0].values.length / 2;
  const matrix = (value: (entry: Moments) => typeof centre): Dense =>
    Dense.of({ ...moments, field: complexes, entries: entries.map(value) }).copy(complex);

  // In these units every entry is about as uncertain as any other.
  const { coefficients, rows, columns } = balanceCoefficients(
    [matrix((m) => complexes.fromNumber(m.sensitivity))],
    context,
  );
  const terms = tabulate(2 * blocks, (k) =>
    rescale(
      matrix(({ values }) => values[k]),
      rows,
      columns,
    ),
  );
  const hankel = (first: number): Dense =>
    joinBlocks(tabulate(blocks, (i) => terms.slice(first + i, first + i + blocks)));
  const { UH, values, VH } = decompose(hankel(0), 'thin', context);
  const subject = `the number of poles near ${describePlace(centre)}`;
  const order = decideRank(
    values,
    { subject, size: blocks, norm: coefficients[0].norm() },
    context,
  );
  if (values[order - 1] < CLEAR_GAP * values[order]) return null;

  const weighted = (M: Dense, power: number): Dense => {
    const result = M.rowBlock(0, order).copy();
    for (let k = 0; k < order; k++) result.rowBlock(k, k + 1).scale(values[k] ** power);
    return result;
  };
  const shifted = multiply(
    multiply(weighted(UH, -0.5), hankel(1), context),
    weighted(VH, -0.5).adjoint(),
    context,
  );
  const states = new Array<number>(order).fill(0);
  const inOutputUnits = (M: Dense): Dense => rescale(M.adjoint(), negated(rows), states);
  const ones = Dense.zeros(order, outputs, false);
  ones.re.fill(1);
  return {
    A: dropRounding(shifted, order, shifted.norm() + 1)
      .scale(radius)
      .shift(centre),
    B: rescale(weighted(VH, 0.5).columnBlock(0, inputs), states, negated(columns)),
    C: inOutputUnits(weighted(UH, 0.5).columnBlock(0, outputs)),
    uncertainty: inOutputUnits(weighted(ones, -0.5)),
  };
}

/** The real model of a part and its conjugate together. */
export function withConjugate({ A, B, C, uncertainty }: PolarPart): PolarPart {
  const re = (M: Dense): Dense => M.copy(false);
  const im = (M: Dense, sign: number): Dense => re(M.copy().scale(0, -sign));
  return {
    A: joinBlocks([
      [re(A), im(A, -1)],
      [im(A, 1), re(A)],
    ]),
    B: joinBlocks([[re(B)], [im(B, 1)]]),
    C: joinBlocks([[re(C), im(C, -1)]]).scale(2),
    uncertainty: joinBlocks([[uncertainty, uncertainty]]),
  };
}
