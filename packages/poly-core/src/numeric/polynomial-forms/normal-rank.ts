import type { FloatField } from '../../algebra/fields/field.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { seededRandom } from '../../base/runtime/random.js';
import { equilibrated, sampleMatrix, typicalRadius } from '../evaluation/samples.js';
import { singularValues } from '../orthogonal/svd.js';
import { decideRank } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';

/** A random point is near a zero by accident, and three hardly ever are. */
const POINTS = 3;

/**
 * The normal rank in `R` or `C`: the largest rank at a few points of the circle on which the terms
 * of A have like sizes. Singular values are measured against those terms, not against their sum.
 * A tolerance describes the noise on the coefficients as they stand, so then nothing is scaled.
 */
export function floatNormalRank<T>(A: AnyMatrix<T>, context: Context): number {
  const field = A.field as FloatField<T>;
  const isNoisy = context.tolerance !== undefined;
  const radius = isNoisy ? 1 : typicalRadius(field, [A]);
  const random = seededRandom(context);
  const size = Math.max(A.rows, A.columns);
  let rank = 0;
  for (let k = 0; k < POINTS && rank < Math.min(A.rows, A.columns); k++) {
    poll(context, 'points', k, POINTS);
    const angle = (Math.PI * (k + random.uniform())) / POINTS;
    const point = { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
    const sample = sampleMatrix(field, A, point, complexes);
    const { value, scales } = isNoisy ? sample : equilibrated(sample);
    const norm = scales.reduce((total, scale) => Math.hypot(total, scale), 0);
    const question = { subject: 'the rank of the matrix at a point', size, norm };
    rank = Math.max(rank, decideRank(singularValues(value, context), question, context));
  }
  return rank;
}
