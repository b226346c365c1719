import { isDiscrete } from '@polymat/loops';
import { poll, range, type Context, type Model } from '@polymat/poly-core';
import { shapeOf, weightsFor, type DiagonalWeights } from './bandwidth-weights.js';
import { shapePlant, type ShapedPlant } from './robust-stabilization.js';

/** Weights for a crossover, which in discrete time is in radians a sample. */
export interface Candidate {
  readonly crossover: number;
  readonly weights: DiagonalWeights;
  readonly shaped: ShapedPlant;
}

/** A loop shape is sound up to this gammaMin: 25% of error in the factors (McFarlane and Glover 1992). */
export const SOUND_GAMMA = 4;
/** The fastest crossover of a sampled loop. The integrator 1/(z − 1) is deadbeat at it. */
export const FASTEST_SAMPLED = Math.PI / 3;

/** An octave away from the wanted bandwidth must lower gammaMin by this ratio. */
const PRICE_OF_OCTAVE = 1.2;
/** Giving up integral action must lower it by this one. */
const PRICE_OF_OFFSET = 3;
/** Nearly five decades to each side. */
const MOST_OCTAVES = 16;

/**
 * Loop shapes, the best first: that for the wanted crossover if it is sound, and else the least product
 * of gammaMin and the price of what it gives up. A shape is computed only once it could be the next.
 */
export function* candidatesFor(
  G: Model<number>,
  wanted: number,
  context: Context,
): Generator<Candidate> {
  const fastest = isDiscrete(G) ? FASTEST_SAMPLED : Infinity;
  const plans = range(-MOST_OCTAVES, MOST_OCTAVES + 1)
    .flatMap((octave) =>
      [true, false].map((integral) => ({
        crossover: Math.min(wanted, fastest) * 2 ** octave,
        integral,
        price: PRICE_OF_OCTAVE ** Math.abs(octave) * (integral ? 1 : PRICE_OF_OFFSET),
      })),
    )
    .filter(({ crossover }) => crossover <= fastest)
    .sort((a, b) => a.price - b.price);

  const waiting: (Candidate & { score: number })[] = [];
  for (const [done, { crossover, integral, price }] of plans.entries()) {
    while (waiting[0]?.score <= SOUND_GAMMA * price) yield* waiting.splice(0, 1);
    poll(context, 'loop shapes', done, plans.length);
    const weights = weightsFor(G, crossover, integral, context);
    const shaped = weights && shapePlant(G, shapeOf(weights, G), context);
    if (!weights || !shaped) continue;
    const score = Math.max(shaped.gammaMin, SOUND_GAMMA) * price;
    waiting.push({ crossover, weights, shaped, score });
    waiting.sort((a, b) => a.score - b.score);
  }
  yield* waiting;
}
