import { modelInDoubles } from '@polymat/loops';
import {
  dualModel,
  isStateSpace,
  minimalModel,
  requireChoice,
  requireKnownOptions,
  type Context,
  type Model,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { describeModes } from '../problem/hidden-modes.js';
import { unstableHiddenModes } from '../problem/unstable-modes.js';
import { takePlant } from '../problem/plant.js';
import { identity, inverted, zeros } from '../synthesis/blocks.js';
import { completeSquare, type CompletedSquare } from '../synthesis/squares.js';

/** The options of `normalizedFraction`. */
export interface NormalizedFractionOptions extends TimeOptions {
  /** `right` (the default) for G = N·M⁻¹, `left` for G = M⁻¹·N. */
  readonly side?: 'left' | 'right';
}

/** Stable, coprime factors with N~·N + M~·M = I, or on the left with N·N~ + M·M~ = I. */
export interface NormalizedFraction {
  readonly N: Model<number>;
  readonly M: Model<number>;
  readonly warnings: Warning[];
}

/** The normalized coprime factors of a proper system (Vidyasagar 1988; Bongers and Heuberger 1990). */
export function normalizedFraction<T>(
  given: SystemLike<T>,
  options: NormalizedFractionOptions = {},
  context: Context = {},
): NormalizedFraction {
  requireKnownOptions('normalizedFraction', options, ['side', 'time', 'sampleTime']);
  const side = requireChoice('side', options.side ?? 'right', ['left', 'right']);
  const { taken, model, doubles } = takePlant(given, options, 'normalized-fraction', context);
  const hidden = isStateSpace(taken.system) ? unstableHiddenModes(model, context) : [];
  const message = `The factors leave out ${describeModes(hidden)}: hidden, and not stable.`;
  const G =
    hidden.length > 0
      ? modelInDoubles(taken.inTime(minimalModel(taken.system, context)), context)
      : doubles();
  const turn = side === 'left' ? transposed : (one: Model<number>) => one;
  const { N, M } = rightFactors(turn(G), context);
  return {
    N: taken.inTime(turn(N)),
    M: taken.inTime(turn(M)),
    warnings: hidden.length > 0 ? [{ code: 'unstable-cancellation', message }] : [],
  };
}

/** [N; M] is the inner factor of [G; I]. */
export function rightFactors(G: Model<number>, context: Context): Record<'N' | 'M', Model<number>> {
  const graph = graphOf(G);
  const { A, B, C, D } = innerFactor(graph, completeSquare(graph, context), context);
  const p = G.D.rows;
  return {
    N: { A, B, C: C.sliceRows(0, p), D: D.sliceRows(0, p) },
    M: { A, B, C: C.sliceRows(p), D: D.sliceRows(p) },
  };
}

/** [G; I] */
export function graphOf({ A, B, C, D }: Model<number>): Model<number> {
  return { A, B, C: C.above(zeros(D.columns, A.rows)), D: D.above(identity(D.columns)) };
}

/** The model under u = root⁻¹·v − F·x, whose output has the energy of v. */
export function innerFactor(
  { A, B, C, D }: Model<number>,
  { F, root }: CompletedSquare,
  context: Context,
): Model<number> {
  const inverse = inverted(root, context);
  return {
    A: A.sub(B.mul(F)).withTimebase(A.timebase),
    B: B.mul(inverse),
    C: C.sub(D.mul(F)),
    D: D.mul(inverse),
  };
}

/** `dualModel`, in the same time. */
export function transposed(model: Model<number>): Model<number> {
  const dual = dualModel(model);
  return { ...dual, A: dual.A.withTimebase(model.A.timebase) };
}
