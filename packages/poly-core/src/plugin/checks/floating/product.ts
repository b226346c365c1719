import type { FloatField } from '../../../algebra/fields/field.js';
import type { AnyMatrix } from '../../../algebra/matrices/rational-matrix.js';
import { maximum, range, tabulate } from '../../../base/arrays/sequences.js';
import { poll, type Context } from '../../../base/runtime/context.js';
import { rootScales } from '../../../numeric/evaluation/root-scales.js';
import {
  isFiniteSample,
  pointsAt,
  sampleMatrix,
  typicalRadius,
  type Sample,
} from '../../../numeric/evaluation/samples.js';
import { C } from '../../../numeric/fields/floats.js';

/**
 * The largest relative error of the product at the scale of each root. Entry (i, j) is measured
 * against row i of the first factor and column j of the last, so no unit of time, of the rows or of
 * the columns hides an error. A tolerance describes noise on the matrices as wholes, in the given
 * unit of time or in the typical one. The residual is 1 if no point has a value.
 */
export function productResidual<T>(
  field: FloatField<T>,
  factors: readonly AnyMatrix<T>[],
  product: AnyMatrix<T>,
  context: Context,
): number {
  const matrices = [product, ...factors];
  const isNoisy = context.tolerance !== undefined;
  const radii = isNoisy ? [1, typicalRadius(field, factors)] : rootScales(field, matrices);
  const errors = radii.flatMap((radius, k) => {
    poll(context, 'test points', k, radii.length);
    const [point] = pointsAt(radius);
    const [wanted, ...samples] = matrices.map((M) => sampleMatrix(field, M, point, C));
    if (![wanted, ...samples].every(isFiniteSample)) return [];
    const value = samples.map((sample) => sample.value).reduce((A, B) => A.mul(B, context));
    const error = { value: value.sub(wanted.value), scales: wanted.scales };
    if (!isFiniteSample(error)) return [];
    return [isNoisy ? errorInNorm(error, samples) : errorByLines(error, samples)];
  });
  if (errors.length === 0) return 1;
  return isNoisy ? Math.min(...errors) : maximum(errors);
}

function errorInNorm({ value, scales }: Sample, factors: readonly Sample[]): number {
  return norm(value.entries.map(C.abs)) / (productOfNorms(factors) + norm(scales) || 1);
}

function errorByLines({ value, scales }: Sample, factors: readonly Sample[]): number {
  const [first, last] = [factors[0], factors[factors.length - 1]];
  const { rows, columns } = value;
  const inner = first.value.columns;
  const heights = tabulate(rows, (i) => norm(first.scales.slice(i * inner, (i + 1) * inner)));
  const widths = tabulate(columns, (j) =>
    factors.length > 1 ? norm(tabulate(last.value.rows, (k) => last.scales[k * columns + j])) : 1,
  );
  const middle = productOfNorms(factors.slice(1, -1));
  const errors = range(rows).flatMap((i) =>
    widths.map((width, j) => {
      const scale = heights[i] * middle * width + scales[i * columns + j];
      return C.abs(value.get(i, j)) / (scale || 1);
    }),
  );
  return maximum(errors, 0);
}

function productOfNorms(samples: readonly Sample[]): number {
  return samples.reduce((total, { scales }) => total * norm(scales), 1);
}

function norm(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => Math.hypot(total, size), 0);
}
