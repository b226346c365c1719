import { excessOf, peakOfModel } from '@polymat/loops';
import { eigenvalues, type Context, type Model, type Warning } from '@polymat/poly-core';
import { timeOf } from '../problem/hidden-modes.js';
import { lowerLoop, wholeModel, type Blocks } from './blocks.js';
import { gammaSampler, lowerLoopAt, type Gamma } from './gamma-samples.js';

/** A gamma that rounding leaves in more doubt than this, a tenth of the promised 1%, is of no use. */
export const MOST_DOUBT = 1e-3;

const DOUBTFUL: Warning = {
  code: 'ill-conditioned',
  message: `The loop is so stiff that doubles resolve gamma only to ${100 * MOST_DOUBT}%.`,
};

/**
 * The H∞ norm of the loop u = K·y in doubles; `undefined` if that is not stable. High gains can spoil
 * the model of a loop, so the responses of its two parts must confirm the norm.
 */
export function measureGamma(
  P: Blocks,
  K: Model<number>,
  context: Context,
): (Gamma & { readonly warnings: Warning[] }) | undefined {
  const loop = lowerLoop(P, K, context);
  const poles = loop ? eigenvalues(loop.A, context) : [];
  if (!loop || poles.some((pole) => excessOf(pole, timeOf(P)) >= 0)) return undefined;
  const { value, frequency } = peakOfModel(loop, context);
  if (value === null) return undefined;

  const found = { gamma: value, peakFrequency: frequency };
  const weighted = { parts: [wholeModel(P), K], loopAt: lowerLoopAt(context), poles };
  const compare = gammaSampler(weighted, found, context);
  const isWithin = (allowance: number): boolean => compare(allowance).every(({ holds }) => holds);
  if (isWithin(0)) return { ...found, warnings: [] };
  return isWithin(MOST_DOUBT) ? { ...found, warnings: [DOUBTFUL] } : undefined;
}
