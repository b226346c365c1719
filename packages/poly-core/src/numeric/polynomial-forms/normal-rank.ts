import type { FloatField } from '../../algebra/fields/field.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { seededRandom } from '../../base/runtime/random.js';
import { sampleMatrix, type Sample } from '../evaluation/samples.js';
import { singularValues } from '../orthogonal/svd.js';
import { decideRank } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import { lineFactors } from './line-units.js';
import { variableUnit } from './variable-unit.js';

const POINTS = 3;

/**
 * The normal rank in `R` or `C`: the largest rank at a few points of the circle on which the terms
 * of A have like sizes. Singular values are measured against those terms, not against their sum.
 */
export function floatNormalRank<T>(A: AnyMatrix<T>, context: Context): number {
  const field = A.field as FloatField<T>;
  const radius = variableUnit(A, context);
  const random = seededRandom(context);
  const size = Math.max(A.rows, A.columns);
  let rank = 0;
  for (let k = 0; k < POINTS && rank < Math.min(A.rows, A.columns); k++) {
    poll(context, 'points', k, POINTS);
    const angle = (Math.PI * (k + random.uniform())) / POINTS;
    const point = { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
    const { value, scales } = withEvenLines(sampleMatrix(field, A, point, complexes), context);
    const norm = scales.reduce((total, scale) => Math.hypot(total, scale), 0);
    const question = { subject: 'the matrix at a point', size, norm };
    rank = Math.max(rank, decideRank(singularValues(value, context), question, context));
  }
  return rank;
}

function withEvenLines({ value, scales }: Sample, context: Context): Sample {
  const width = value.columns;
  const sizes = tabulate(value.rows, (i) => scales.slice(i * width, (i + 1) * width));
  const factors = lineFactors(sizes, context);
  if (!factors) return { value, scales };
  const factor = (i: number, j: number): number => factors.rows[i] * factors.columns[j];
  return {
    value: value.map((z, i, j) => complexes.mul(z, complexes.fromNumber(factor(i, j)))),
    scales: sizes.flatMap((row, i) => row.map((size, j) => size * factor(i, j))),
  };
}
