// The cost of a placement, and its derivatives. With Δ = X + Y·G₀, the loop has K·S = Δ⁻¹·Y.
import {
  C,
  lazy,
  Matrix,
  R,
  range,
  ROOT_ACCURACY,
  sum,
  type Complex,
  type Context,
} from '@polymat/poly-core';
import { returnDifference, smallProduct, times } from './return-difference.js';
import type { Samples } from './samples.js';
import type { Structure } from './structure.js';

export interface Tuning {
  readonly samples: Samples;
  readonly structure: Structure;
  /** It decides no rank. */
  readonly context: Context;
}

/** Real equations slopes·step + residuals = 0, with a column for each term. */
export interface Linearization {
  readonly slopes: Matrix<number>;
  readonly residuals: Matrix<number>;
}

/** The norm of this order stands for the peak, and is smooth. */
export const PEAK_ORDER = 8;
/** Ten times the gain must buy a peak that is lower by a fifth. */
const GAIN_WEIGHT = 0.1;

/** A number that depends on the terms. */
interface Quantity {
  readonly value: Complex;
  slopes(): Complex[];
}

/**
 * log ‖diagonals of S and Si‖ + GAIN_WEIGHT·log ‖K·S‖ over the grid. It is infinite if rounding has
 * left the loop with another polynomial than the wanted one.
 */
export function costOf(tuning: Tuning, values: readonly number[]): number {
  const { sensitivities, gains, misfit } = loopOnGrid(tuning, values);
  const cost =
    Math.log(powerSum(sensitivities, PEAK_ORDER)) / PEAK_ORDER +
    (GAIN_WEIGHT * Math.log(gains.length + powerSum(gains, 2))) / 2;
  return misfit <= Math.sqrt(ROOT_ACCURACY) && Number.isFinite(cost) ? cost : Infinity;
}

/** Jᵀ·J and Jᵀ·r for the least-squares problem J·step + r = 0. */
export interface NormalEquations {
  readonly curvature: Matrix<number>;
  readonly gradient: Matrix<number>;
}

/** Those of a Gauss-Newton step for that cost, with a norm of this order. */
export function normalEquations(
  tuning: Tuning,
  values: readonly number[],
  order: number,
): NormalEquations {
  const { sensitivities, gains } = loopOnGrid(tuning, values);
  const groups = [
    { members: sensitivities, power: order, share: 1 / powerSum(sensitivities, order) },
    { members: gains, power: 2, share: GAIN_WEIGHT / (gains.length + powerSum(gains, 2)) },
  ];
  const count = values.length;
  const curvature = new Float64Array(count * count);
  const gradient = new Float64Array(count);
  const radial = new Float64Array(count);
  const tangential = new Float64Array(count);
  for (const { members, power, share } of groups) {
    for (const { value, slopes } of members) {
      // |e|^k curves k − 1 times as much along e as across it.
      const size = C.abs(value);
      const { re, im } = size > 0 ? { re: value.re / size, im: value.im / size } : C.one;
      const weight = share * size ** (power - 2);
      slopes().forEach((slope, k) => {
        radial[k] = re * slope.re + im * slope.im;
        tangential[k] = re * slope.im - im * slope.re;
      });
      for (let i = 0; i < count; i++) {
        const along = weight * (power - 1) * radial[i];
        const across = weight * tangential[i];
        gradient[i] += weight * size * radial[i];
        for (let j = 0; j <= i; j++)
          curvature[i * count + j] += along * radial[j] + across * tangential[j];
      }
    }
  }
  return {
    curvature: Matrix.build(
      R,
      count,
      count,
      (i, j) => curvature[Math.max(i, j) * count + Math.min(i, j)],
    ),
    gradient: Matrix.build(R, count, 1, (i) => gradient[i]),
  };
}

/** det Δ = target at the nodes. It is exactly linear in the terms of one row. */
export function linearizePlacement(tuning: Tuning, values: readonly number[]): Linearization {
  const rows: number[][] = [];
  const residuals: number[] = [];
  for (const node of tuning.samples.nodes) {
    const { determinant, logSlopes } = returnDifference(tuning.structure, values, node);
    const residual = C.sub(C.one, C.div(node.target, determinant));
    for (const part of node.offset.im === 0 ? (['re'] as const) : (['re', 'im'] as const)) {
      rows.push(logSlopes.map((slope) => slope[part]));
      residuals.push(residual[part]);
    }
  }
  return {
    slopes: Matrix.build(R, rows.length, rows[0].length, (i, j) => rows[i][j]),
    residuals: Matrix.build(R, rows.length, 1, (i) => residuals[i]),
  };
}

function powerSum(quantities: readonly Quantity[], power: number): number {
  return sum(quantities.map(({ value }) => C.abs(value) ** power));
}

interface GridLoop {
  readonly sensitivities: Quantity[];
  readonly gains: Quantity[];
  /** The largest relative error of the closed-loop polynomial. */
  readonly misfit: number;
}

/** The terms whose cost is accepted are linearized next. Each list belongs to one tuning. */
const evaluated = new WeakMap<readonly number[], GridLoop>();

function loopOnGrid(tuning: Tuning, values: readonly number[]): GridLoop {
  const loop = evaluated.get(values) ?? evaluateOnGrid(tuning, values);
  evaluated.set(values, loop);
  return loop;
}

/**
 * Si = I − H·G and S = I − G·H for H = K·S. They are taken with H = adj Δ·Y / target, which is affine
 * in each row, also where the poles are not yet placed.
 */
function evaluateOnGrid(tuning: Tuning, values: readonly number[]): GridLoop {
  const { samples, structure } = tuning;
  const [m, p] = [samples.inputs.length, samples.outputs.length];
  const sensitivities: Quantity[] = [];
  const gains: Quantity[] = [];
  let misfit = 0;
  for (const sample of samples.boundary) {
    const { Y, inverse, determinant, monomials, logSlopes } = returnDifference(
      structure,
      values,
      sample,
    );
    const ratio = C.div(determinant, sample.target);
    misfit = Math.max(misfit, C.abs(C.sub(ratio, C.one)));
    const { G, right } = sample;
    const left = inverse.above(smallProduct(G, inverse));
    // [H, H·G; G·H, G·H·G] changes by left·d[X Y]·U.
    const maps = smallProduct(left, smallProduct(Y, right));
    const U = lazy(() => {
      const through = smallProduct(sample.response, maps.sliceRows(0, m));
      return Matrix.build(C, m + p, m + p, (i, j) =>
        i < m ? C.neg(maps.get(i, j)) : C.sub(right.get(i - m, j), through.get(i - m, j)),
      );
    });
    const entry = (i: number, j: number, constant: Complex, weight: number): Quantity => {
      const [factor, map] = [times(ratio, weight), maps.get(i, j)];
      const slopes = (): Complex[] => {
        const changes = U();
        return structure.terms.map(({ row, column }, k) => {
          const direct = C.mul(monomials[k], C.mul(left.get(i, row), changes.get(column, j)));
          return C.mul(factor, C.add(direct, C.mul(map, logSlopes[k])));
        });
      };
      return { value: C.add(constant, C.mul(factor, map)), slopes };
    };
    for (const i of range(m)) {
      sensitivities.push(entry(i, p + i, C.one, -1));
      for (const j of range(p))
        gains.push(entry(i, j, C.zero, samples.outputs[j] / samples.inputs[i]));
    }
    for (const j of range(p)) sensitivities.push(entry(m + j, j, C.one, -1));
  }
  return { sensitivities, gains, misfit };
}
