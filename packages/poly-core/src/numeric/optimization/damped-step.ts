import { poll, type Context } from '../../base/runtime/context.js';

/** ‖r + J·h‖² up to a constant, as ‖residuals + R·h‖² with a square upper triangular R. */
export interface LinearModel {
  /** The columns of R. */
  readonly columns: readonly (readonly number[])[];
  readonly residuals: number[];
}

export function euclideanNorm(vector: ArrayLike<number>): number {
  let squares = 0;
  for (let i = 0; i < vector.length; i++) squares += vector[i] * vector[i];
  return Math.sqrt(squares);
}

/** Triangularizes the columns of J by Householder reflections, which never square its condition. */
export function linearModel(
  jacobian: readonly ArrayLike<number>[],
  residuals: ArrayLike<number>,
  context: Context,
): LinearModel {
  const size = jacobian.length;
  const height = Math.max(residuals.length, size);
  const columns = [...jacobian, residuals].map((column) => padded(column, height));
  for (let k = 0; k < size; k++) {
    if (k % 64 === 63) poll(context, 'reflections', k, size);
    const normal = columns[k].slice(k);
    const diagonal = (normal[0] < 0 ? 1 : -1) * euclideanNorm(normal);
    if (diagonal === 0) continue;
    normal[0] -= diagonal;
    for (const column of columns.slice(k + 1)) {
      let product = 0;
      for (let i = k; i < height; i++) product += normal[i - k] * column[i];
      const factor = product / diagonal / normal[0];
      for (let i = k; i < height; i++) column[i] += factor * normal[i - k];
    }
    columns[k].fill(0, k)[k] = diagonal;
  }
  const top = columns.map((column) => column.slice(0, size));
  return { columns: top.slice(0, size), residuals: top[size] };
}

/** The h with the least ‖r + J·h‖² + ‖diag(damping)·h‖², and by how much it lowers ‖r + J·h‖². */
export function dampedStep(
  model: LinearModel,
  damping: readonly number[],
  context: Context,
): { step: number[]; gain: number } {
  const size = damping.length;
  const stacked = model.columns.map((column, j) => {
    const extended = padded(column, 2 * size);
    extended[size + j] = damping[j];
    return extended;
  });
  const { columns, residuals } = linearModel(stacked, padded(model.residuals, 2 * size), context);
  const explained = euclideanNorm(residuals);
  const step = new Array<number>(size).fill(0);
  for (let j = size - 1; j >= 0; j--) {
    step[j] = -residuals[j] / columns[j][j];
    for (let i = 0; i < j; i++) residuals[i] += columns[j][i] * step[j];
  }
  const penalty = euclideanNorm(step.map((h, j) => h * damping[j]));
  return { step, gain: explained ** 2 + penalty ** 2 };
}

/** A plain array, since allocating a short typed one costs more than the arithmetic on it. */
function padded(vector: ArrayLike<number>, length: number): number[] {
  const copy = new Array<number>(length);
  for (let i = 0; i < length; i++) copy[i] = i < vector.length ? vector[i] : 0;
  return copy;
}
