import { maximum, range } from '../../base/arrays/sequences.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import { equilibrate, isFiniteSample, type RationalSample, type Sample } from './samples.js';

/**
 * To first order, the least relative change of the data that makes two responses equal at a point;
 * `undefined` if one has no value there. A change that puts a pole at the point can give any value.
 */
export function backwardDifference(
  one: RationalSample | null,
  other: RationalSample | null,
): number | undefined {
  if (!one || !other || !isFiniteSample(one) || !isFiniteSample(other)) return undefined;
  return Math.min(differenceByLines(one, other), 1 / one.condition, 1 / other.condition);
}

/**
 * An entry is measured in the units of its row and its column. Where one system has a line of zeros,
 * the line has no unit, and the other system may hold the rounding of the whole matrix there.
 */
function differenceByLines(one: Sample, other: Sample): number {
  const value = one.value.sub(other.value);
  const scales = one.scales.map((scale, k) => scale + other.scales[k]);
  const { rows, columns } = equilibrate({ value, scales });
  const rounding = rankTolerance(1) * maximum(scales);
  const errorAt = (i: number, j: number): number => {
    const error = complexes.abs(value.get(i, j));
    const isIdle = [one, other].some((sample) => sample.scales[i * value.columns + j] === 0);
    return isIdle && error <= rounding ? 0 : error / (rows[i] * columns[j]);
  };
  return maximum(
    range(value.rows).flatMap((i) => range(value.columns).map((j) => errorAt(i, j))),
    0,
  );
}
