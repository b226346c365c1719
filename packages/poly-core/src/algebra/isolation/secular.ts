import { poll, type Context } from '../../base/runtime/context.js';

/**
 * One row of the secular equation 1 + Σ W(j)/(z − b(j)) = 0, which has the roots of p if the W(j)
 * are its Weierstrass corrections at the nodes b(j). Each row measures lengths in a unit of its
 * own, so doubles serve for roots of any size and clusters of any width.
 */
export interface SecularRow {
  /** Three numbers for each j: the parts of b(i) − b(j), and the unit of row j. */
  readonly gaps: Float64Array;
  readonly index: number;
}

const MOST_SWEEPS = 60;
const NOISE = 4 * Number.EPSILON;

/**
 * The Ehrlich-Aberth iteration on the given rows, until rounding hides the residuals. `weights`
 * holds the parts of each W(j), and the result those of each move from b(j), in the unit of row j.
 */
export function solveSecular(
  rows: readonly SecularRow[],
  weights: Float64Array,
  context: Context,
): Float64Array {
  const moves = new Float64Array(weights.length);
  let active = rows;
  for (let sweep = 0; sweep < MOST_SWEEPS && active.length > 0; sweep++) {
    poll(context, 'sweeps', sweep);
    active = active.filter((row) => improve(row, weights, moves));
  }
  return moves;
}

/**
 * One step at z = b(i) + x; false once it is the last. With A = Σ W(j)/(z − b(j)) over j ≠ i, the
 * residual is f = x·(1 + A) + W(i), and the step is f/(f′ + f·T), where T sums
 * 1/(z − b(j)) − 1/(z − z(j)).
 */
function improve({ gaps, index }: SecularRow, weights: Float64Array, moves: Float64Array): boolean {
  const xRe = moves[2 * index];
  const xIm = moves[2 * index + 1];
  let sumRe = 1;
  let sumIm = 0;
  let sumSize = 1;
  let slopeRe = 0;
  let slopeIm = 0;
  let pullRe = 0;
  let pullIm = 0;
  for (let j = 0, count = weights.length / 2; j < count; j++) {
    if (j === index) continue;
    const unit = gaps[3 * j + 2];
    const nodeRe = gaps[3 * j] + xRe;
    const nodeIm = gaps[3 * j + 1] + xIm;
    const nodeScale = 1 / (nodeRe * nodeRe + nodeIm * nodeIm);
    const inverseRe = nodeRe * nodeScale;
    const inverseIm = -nodeIm * nodeScale;
    const weightRe = weights[2 * j] * unit;
    const weightIm = weights[2 * j + 1] * unit;
    const termRe = weightRe * inverseRe - weightIm * inverseIm;
    const termIm = weightRe * inverseIm + weightIm * inverseRe;
    sumRe += termRe;
    sumIm += termIm;
    sumSize += (termRe < 0 ? -termRe : termRe) + (termIm < 0 ? -termIm : termIm);
    slopeRe += termRe * inverseRe - termIm * inverseIm;
    slopeIm += termRe * inverseIm + termIm * inverseRe;
    const rootRe = nodeRe - moves[2 * j] * unit;
    const rootIm = nodeIm - moves[2 * j + 1] * unit;
    const rootScale = 1 / (rootRe * rootRe + rootIm * rootIm);
    pullRe += inverseRe - rootRe * rootScale;
    pullIm += inverseIm + rootIm * rootScale;
  }

  const fRe = xRe * sumRe - xIm * sumIm + weights[2 * index];
  const fIm = xRe * sumIm + xIm * sumRe + weights[2 * index + 1];
  const moved = Math.abs(xRe) + Math.abs(xIm);
  if (Math.abs(fRe) + Math.abs(fIm) <= NOISE * moved * sumSize) return false;

  const belowRe = sumRe - (xRe * slopeRe - xIm * slopeIm) + (fRe * pullRe - fIm * pullIm);
  const belowIm = sumIm - (xRe * slopeIm + xIm * slopeRe) + (fRe * pullIm + fIm * pullRe);
  const scale = 1 / (belowRe * belowRe + belowIm * belowIm);
  const stepRe = (fRe * belowRe + fIm * belowIm) * scale;
  const stepIm = (fIm * belowRe - fRe * belowIm) * scale;
  const step = Math.abs(stepRe) + Math.abs(stepIm);
  if (!(step < 1e100)) return false;
  moves[2 * index] = xRe - stepRe;
  moves[2 * index + 1] = xIm - stepIm;
  return step > NOISE * (1 + moved);
}
