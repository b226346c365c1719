import { maximum, range, type Complex, type Context, type Matrix } from '@polymat/poly-core';
import type { Eigenbasis } from '../models/eigenbasis.js';
import { sumError, upwards, type Ball } from './ball.js';

/** A disc of the radius `error` around a computed eigenvalue. */
export interface Disc extends Complex {
  readonly error: number;
}

/**
 * Discs whose union holds the eigenvalues of every matrix in the ball, and of which each connected
 * group holds as many as it has discs; none if V is too near to singular.
 *
 * They are Gershgorin's discs of V⁻¹·A·V = Λ + F. With E = I − W·V, F = W·(A·V − V·Λ) + E·F, which
 * bounds the row sums of |F|. The unitary matrix that diagonalizes a block of Λ adds its two rows.
 */
export function inclusionDiscs(A: Ball, basis: Eigenbasis, context: Context): Disc[] | undefined {
  const { values, V, W } = basis;
  if (!W) return undefined;
  const order = values.length;
  const rounding = sumError(order);
  const up = (computed: number): number => upwards(computed, 4 * order);
  const ones = values.map(() => 1);
  const ofV = absoluteProduct(V, ones);

  const image = A.centre.mul(V, context).entries;
  const misfit = rowSums(order, (at, j) => {
    const { re, im } = values[j];
    const coupled = im === 0 ? 0 : im * V.entries[im > 0 ? at + 1 : at - 1];
    return image[at] - (re * V.entries[at] - coupled);
  });
  const ofValues = values.map(({ re, im }) => Math.abs(re) + Math.abs(im));
  const [left, right] = [absoluteProduct(A.centre, ofV), absoluteProduct(V, ofValues)];
  const spread = absoluteProduct(A.radius, ofV);
  const residual = misfit.map((sum, i) => up(sum + rounding * (left[i] + right[i]) + spread[i]));

  const nearUnit = W.mul(V, context).entries;
  const terms = absoluteProduct(W, ofV);
  const ofE = rowSums(order, (at, j) => nearUnit[at] - Number(at === j * (order + 1))).map(
    (sum, i) => up(sum + rounding * terms[i]),
  );
  // Up to 1/2, the factor 1/(1 − ‖E‖) is at most 2.
  if (!ofE.every((sum) => sum <= 1 / 2)) return undefined;
  const first = absoluteProduct(W, residual).map(up);
  const largest = 2 * maximum(first, 0);
  const ofF = first.map((sum, i) => sum + ofE[i] * largest);
  if (!ofF.every(Number.isFinite)) return undefined;
  return values.map(({ re, im }, i) => ({
    re,
    im,
    error: up(ofF[i] + (im === 0 ? 0 : ofF[im > 0 ? i + 1 : i - 1])),
  }));
}

/** |M|·x */
function absoluteProduct({ rows, entries }: Matrix<number>, x: readonly number[]): number[] {
  return range(rows).map((i) => {
    let sum = 0;
    for (let j = 0; j < x.length; j++) sum += Math.abs(entries[i * x.length + j]) * x[j];
    return sum;
  });
}

/** Of the moduli of a square matrix, whose entries are given by their position and their column. */
function rowSums(order: number, entry: (at: number, column: number) => number): number[] {
  return range(order).map((i) => {
    let sum = 0;
    for (let j = 0; j < order; j++) sum += Math.abs(entry(i * order + j, j));
    return sum;
  });
}
