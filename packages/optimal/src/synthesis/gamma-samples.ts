import {
  checkMisfits,
  continuousPole,
  excessOver,
  isDiscrete,
  largestGain,
  likelyFrequencies,
  responsesAt,
  sampled,
  withoutTolerance,
} from '@polymat/loops';
import {
  C as complexes,
  Matrix,
  solveLinear,
  type Check,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';

export type Response = Matrix<Complex>;

/** A weighted loop at each frequency, from the responses of its parts; none at a pole of one. */
export type LoopAt = (
  parts: readonly Model<number>[],
  frequencies: readonly (number | null)[],
) => (Response | null | undefined)[];

/** A weighted loop, of which no model is formed. The first part has its time. */
export interface WeightedLoop {
  readonly parts: readonly Model<number>[];
  readonly loopAt: LoopAt;
  /** Of the closed loop. They only choose the frequencies. */
  readonly poles: readonly Complex[];
}

/** The H∞ norm of a loop. */
export interface Gamma {
  /** Measured on the loop of the controller as it is returned. */
  readonly gamma: number;
  /** Where the loop has that gain; `null` at infinity. */
  readonly peakFrequency: number | null;
}

/** A step from a peak by this share of the least damping changes the gain by its square. */
const BESIDE_PEAK = 1e-4;

/**
 * Compares gamma with samples of the loop, which may miss it by the share `allowance`. A peak at a
 * pole of a part is sampled beside it.
 */
export function gammaSampler(
  { parts, loopAt, poles }: WeightedLoop,
  { gamma, peakFrequency }: Gamma,
  context: Context,
): (allowance: number) => Check[] {
  const [first] = parts;
  const dampings = poles.map((pole) => -continuousPole(pole, isDiscrete(first)).re);
  const least = Math.min(...dampings.filter((damping) => damping > 0), 1);
  const step = (BESIDE_PEAK * least) / (first.A.timebase?.sampleTime ?? 1);
  const beside = peakFrequency === null ? null : peakFrequency + step;
  const frequencies = [peakFrequency, beside, ...likelyFrequencies(poles, first)];
  const gains = sampled(parts, (models) => loopAt(models, frequencies).map(largestGain), context);
  return (allowance) => [
    checkMisfits('the loop reaches gamma at its frequency', gains, ([at, near]) => [
      Math.abs(excessOver(Number.isNaN(at) ? near : at, gamma)) - allowance,
    ]),
    checkMisfits('no sample of the loop is above gamma', gains, (all) =>
      all.map((gain) => excessOver(gain, gamma) - allowance),
    ),
  ];
}

/** P₁₁ + P₁₂·K·(I − P₂₂·K)⁻¹·P₂₁, for the parts P and K. */
export function lowerLoopAt(context: Context): LoopAt {
  return (parts, frequencies) => {
    const [plants, controllers] = parts.map((part) => responsesAt(part, frequencies, context));
    return plants.map((P, k) => {
      const K = controllers[k];
      if (!P || !K) return undefined;
      const [z, w] = [P.rows - K.columns, P.columns - K.rows];
      const [top, bottom] = [P.sliceRows(0, z), P.sliceRows(z)];
      const difference = unit(bottom.rows).sub(bottom.sliceColumns(w).mul(K));
      const y = divide(difference, bottom.sliceColumns(0, w), context);
      return y && top.sliceColumns(0, w).add(top.sliceColumns(w).mul(K).mul(y));
    });
  };
}

export function unit(size: number): Response {
  return Matrix.identity(complexes, size);
}

/** M⁻¹·N */
export function divide(M: Response, N: Response, context: Context): Response | null {
  return solveLinear(M, N, withoutTolerance(context, 0));
}
