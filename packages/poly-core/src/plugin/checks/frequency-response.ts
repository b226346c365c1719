import { hasCapability } from '../../algebra/fields/capabilities.js';
import type { Complex, FloatField } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { maximum, sum } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { absolute, Dense, joinBlocks } from '../../numeric/dense/dense.js';
import { multiply } from '../../numeric/dense/product.js';
import { type RationalSample } from '../../numeric/evaluation/samples.js';
import { C, R } from '../../numeric/fields/floats.js';
import { solveSquare } from '../../numeric/orthogonal/lu.js';
import { toFloats } from '../../numeric/scalars/rounding.js';
import { takeSystem } from '../../systems/arguments/take-system.js';
import { mapForm, type SystemLike } from '../../systems/forms/system.js';
import { hasTrueDelays } from '../../systems/values/true-delays.js';
import type { Check } from '../contract/contract.js';
import { checkWithinBound } from './check.js';
import { backwardDifference } from '../../numeric/evaluation/difference.js';
import { responseOf, sizeOfSystem } from './floating/response.js';

/** A value of a transfer matrix, and its point. */
export interface ResponseValue {
  readonly point: Complex;
  readonly value: Matrix<Complex>;
  /** How many roundings the value has had in being written down; 1 by default. */
  readonly roundings?: number;
}

/**
 * Checks values of a system, with its true delays. The residual is a backward error: the relative
 * change of the data that would make them right.
 */
export function checkResponseValues<T>(
  name: string,
  system: SystemLike<T>,
  values: readonly ResponseValue[],
  context: Context = {},
): Check {
  const delays = hasTrueDelays(system) ? system.innerDelays : [];
  const taken = takeSystem(hasTrueDelays(system) ? system.inner : system);
  const field = (hasCapability(taken.field, 'real') ? R : C) as FloatField<unknown>;
  const rounded = mapForm(taken.system, (M) => toFloats(M as Matrix<T>, field));
  const rounding = { ...context, tolerance: undefined, onRankDecision: undefined };
  const { sample } = responseOf(field, rounded, rounding);
  const errors = values.map(({ point, value, roundings = 1 }, k) => {
    poll(context, 'test points', k, values.length);
    const open = sample(point);
    const found = open && delays.length > 0 ? throughDelays(open, delays, point, context) : open;
    const scales = value.entries.map((z) => roundings * C.abs(z));
    return backwardDifference(found, { value, scales, condition: 1 }) ?? 0;
  });
  const size = sizeOfSystem(rounded) + delays.length + 1;
  return checkWithinBound(name, maximum(errors, 0), { size }, context);
}

/** G = H₁₁ + H₁₂·X with X = (Δ⁻¹ − H₂₂)⁻¹·H₂₁ and Y = H₁₂·(Δ⁻¹ − H₂₂)⁻¹ moves by [I, Y]·δH·[I; X]. */
function throughDelays(
  open: RationalSample,
  delays: readonly number[],
  point: Complex,
  context: Context,
): RationalSample | null {
  const H = Dense.of(open.value);
  const [outputs, inputs] = [H.rows - delays.length, H.columns - delays.length];
  const loop = H.block(outputs, H.rows, inputs, H.columns).copy().scale(-1);
  const scales = new Dense(H.rows, H.columns, { re: Float64Array.from(open.scales), im: null });
  // The angle ω·τ has a relative error too.
  const turn = 1 + C.abs(point) * sum(delays.map(Math.abs));
  delays.forEach((delay, k) => {
    const [size, angle] = [Math.exp(delay * point.re), delay * point.im];
    const { re, im } = loop.get(k, k);
    loop.set(k, k, re + size * Math.cos(angle), im + size * Math.sin(angle));
    scales.re[scales.at(outputs + k, inputs + k)] += size * turn;
  });
  const inverse = solveSquare(loop, Dense.identity(delays.length, true), context);
  if (!inverse) return null;
  const [H12, H21] = [H.block(0, outputs, inputs, H.columns), H.block(outputs, H.rows, 0, inputs)];
  const [X, Y] = [multiply(inverse, H21), multiply(H12, inverse)];
  const left = joinBlocks([[Dense.identity(outputs, false), absolute(Y)]]);
  const right = joinBlocks([[Dense.identity(inputs, false)], [absolute(X)]]);
  return {
    value: multiply(H12, X)
      .add(H.block(0, outputs, 0, inputs))
      .toMatrix(C),
    scales: [...multiply(multiply(left, scales), right).moduli()],
    condition: open.condition,
  };
}
