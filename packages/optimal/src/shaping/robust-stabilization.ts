import { statesInDoubles } from '@polymat/loops';
import { eigenvalues, inSeries, maximum, type Context, type Model } from '@polymat/poly-core';
import { graphOf, transposed } from '../factors/normalized.js';
import { identity, zeros, type Blocks } from '../synthesis/blocks.js';
import { aroundFeedthrough, centralController } from '../synthesis/central.js';
import type { HinfDesign } from '../synthesis/least-gamma.js';
import { measureGamma } from '../synthesis/measure.js';
import { completeSquare, ifSolvable } from '../synthesis/squares.js';

/** The weights of Gs = W2·G·W1. */
export type Shape<T = number> = Readonly<Record<'W1' | 'W2', Model<T>>>;

/** A shaped plant, with the least gamma that any controller reaches on it. */
export interface ShapedPlant extends Shape {
  readonly Gs: Model<number>;
  readonly gammaMin: number;
}

/** W2·M·W1, with the states of all three. */
export function between<T>({ W1, W2 }: Shape<T>, M: Model<T>, context: Context): Model<T> {
  return inSeries(inSeries(W1, M, context), W2, context);
}

/**
 * gammaMin = √(1 + ρ(X·Z)), for the X and Z of the right and the left normalized factors of Gs
 * (Glover and McFarlane 1989); `undefined` if doubles do not find those.
 */
export function shapePlant(
  G: Model<number>,
  shape: Shape,
  context: Context,
): ShapedPlant | undefined {
  const Gs = statesInDoubles(between(shape, G, context), context).model;
  return ifSolvable(() => {
    const [X, Z] = [Gs, transposed(Gs)].map((one) => completeSquare(graphOf(one), context).X);
    const radius = maximum(
      eigenvalues(X.mul(Z), context).map(({ re }) => re),
      0,
    );
    return { ...shape, Gs, gammaMin: Math.sqrt(1 + radius) };
  });
}

/** The central controller W1·Ks·W2 for factor·gammaMin, and the gamma that Ks has. */
export function stabilizeRobustly(
  { W1, W2, Gs, gammaMin }: ShapedPlant,
  factor: number,
  context: Context,
): Omit<HinfDesign, 'loop' | 'order'> | undefined {
  const P = fourBlocks(Gs);
  const central = centralController(P, factor * gammaMin, context);
  const Ks = central && aroundFeedthrough(central, P, context);
  const measured = Ks && measureGamma(P, Ks, context);
  if (!Ks || !measured || measured.gamma > factor * gammaMin) return undefined;
  return { ...measured, controller: between({ W1: W2, W2: W1 }, Ks, context) };
}

/** From disturbances of the output and the input to y and u, with −y measured: [I; −Ks]·S·[I, Gs]. */
function fourBlocks({ A, B, C, D }: Model<number>): Blocks {
  const [p, m] = [D.rows, D.columns];
  const disturbed = identity(p).beside(D);
  return {
    A,
    B1: zeros(A.rows, p).beside(B),
    B2: B,
    C1: C.above(zeros(m, A.rows)),
    C2: C.neg(),
    D11: disturbed.above(zeros(m, p + m)),
    D12: D.above(identity(m)),
    D21: disturbed.neg(),
    D22: D.neg(),
  };
}
