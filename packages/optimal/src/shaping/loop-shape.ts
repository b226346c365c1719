import { short, unlessRefused } from '@polymat/loops';
import {
  PolymatError,
  Polynomial,
  R,
  RationalFunction,
  RationalMatrix,
  requireKnownOptions,
  type Context,
  type Model,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { provedDesign } from '../problem/design.js';
import { describeModes } from '../problem/hidden-modes.js';
import { unstableHiddenModes } from '../problem/unstable-modes.js';
import { requireNoUnstableHiddenMode, takePlant, type Plant } from '../problem/plant.js';
import { requireAbove } from '../synthesis/hinf.js';
import { illConditioned, NOT_PROVED, type HinfDesign } from '../synthesis/least-gamma.js';
import { bandwidthWarnings } from './bandwidth-limits.js';
import { candidatesFor, SOUND_GAMMA } from './bandwidth-search.js';
import type { InputWeight } from './bandwidth-weights.js';
import { takeFilter, type Filter, type FilterLike } from './filters.js';
import {
  between,
  shapePlant,
  stabilizeRobustly,
  type ShapedPlant,
} from './robust-stabilization.js';

/** The options of `loopShape`. */
export interface LoopShapeOptions<T> extends TimeOptions {
  /** Before the plant; I by default. */
  readonly W1?: FilterLike<T>;
  /** After the plant; I by default. */
  readonly W2?: FilterLike<T>;
  /** In place of the weights: the crossover, in rad/s, or in radians a sample without a sample time. */
  readonly bandwidth?: number;
  /** gamma is at most this multiple of gammaMin. Above 1, and 1.1 by default. */
  readonly factor?: number;
}

/** The result of `loopShape`. `gamma` is the norm of [I; Ks]·(I + Gs·Ks)⁻¹·[I, Gs]. */
export interface LoopShapeDesign extends HinfDesign {
  /** The least gamma of any controller. Up to 4 the loop keeps its shape. */
  readonly gammaMin: number;
  /** With `bandwidth`: the one that the weights are for, which differs if the plant forbids that. */
  readonly bandwidth?: number;
  /** With `bandwidth`: the weights that were picked. */
  readonly W1?: RationalMatrix<number>;
  readonly W2?: RationalMatrix<number>;
}

export const DEFAULT_FACTOR = 1.1;

const ADVICE = 'Try another bandwidth, or other sensors and actuators.';

/**
 * The design of McFarlane and Glover: the controller W1·Ks·W2 for u = K·(r − y), where Ks stabilizes the
 * shaped plant Gs = W2·G·W1 against the largest errors in its normalized coprime factors.
 */
export function loopShape<T>(
  given: SystemLike<T>,
  options: LoopShapeOptions<T> = {},
  context: Context = {},
): LoopShapeDesign {
  const known = ['W1', 'W2', 'bandwidth', 'factor', 'time', 'sampleTime'];
  requireKnownOptions('loopShape', options, known);
  const { bandwidth, factor = DEFAULT_FACTOR } = options;
  requireAbove('bandwidth', bandwidth, 0);
  requireAbove('factor', factor, 1);
  if (bandwidth !== undefined && (options.W1 ?? options.W2) !== undefined)
    throw new PolymatError('bad-input', 'Give bandwidth or the weights W1 and W2, not both.');
  const plant = takePlant(given, options, 'loop-shape', context);
  if (plant.taken.inputs * plant.taken.outputs === 0)
    throw new PolymatError('bad-input', 'The plant needs an input and an output.');
  requireNoUnstableHiddenMode(plant, context);
  if (bandwidth !== undefined) return designForBandwidth(plant, bandwidth, factor, context);

  const W1 = takeFilter(plant.taken, options.W1, { name: 'W1', signals: 'inputs' }, context);
  const W2 = takeFilter(plant.taken, options.W2, { name: 'W2', signals: 'outputs' }, context);
  if ((options.W1 ?? options.W2) !== undefined) requireNoCancellation(plant, W1, W2, context);
  const shaped = shapePlant(plant.doubles(), { W1: W1.doubles, W2: W2.doubles }, context);
  const design = shaped && designFor(plant, shaped, factor, context);
  if (!design) throw illConditioned('Give bandwidth, which scales the channels.');
  return design;
}

function designForBandwidth<T>(
  plant: Plant<T>,
  bandwidth: number,
  factor: number,
  context: Context,
): LoopShapeDesign {
  const { taken } = plant;
  const G = plant.doubles();
  const wanted = bandwidth * (taken.sampleTime ?? 1);
  for (const candidate of candidatesFor(G, wanted, context)) {
    const { shaped, weights, crossover } = candidate;
    const design = unlessRefused(NOT_PROVED, () => designFor(plant, shaped, factor, context));
    if (!design) continue;
    const { controller, warnings, ...figures } = design;
    return {
      ...figures,
      bandwidth: bandwidth * (crossover / wanted),
      W1: taken.inTime(diagonalTransfer(weights.inputs)),
      W2: taken.inTime(diagonalTransfer(weights.outputs.map((gain) => ({ gain, sections: [] })))),
      controller,
      warnings: [...bandwidthWarnings(taken, G, wanted, candidate, context), ...warnings],
    };
  }
  throw illConditioned(ADVICE);
}

function designFor<T>(
  { taken }: Plant<T>,
  shaped: ShapedPlant,
  factor: number,
  context: Context,
): LoopShapeDesign | undefined {
  const robust = stabilizeRobustly(shaped, factor, context);
  if (!robust) return undefined;
  const { loop, order, controller, warnings } = provedDesign(
    taken,
    robust.controller,
    ADVICE,
    context,
  );
  const { gammaMin } = shaped;
  const figures = {
    loop,
    gamma: robust.gamma,
    gammaMin,
    peakFrequency: robust.peakFrequency,
    order,
  };
  return {
    ...figures,
    controller,
    warnings: [...shapeWarnings(gammaMin), ...robust.warnings, ...warnings],
  };
}

function shapeWarnings(gammaMin: number): Warning[] {
  if (gammaMin <= SOUND_GAMMA) return [];
  const message =
    `gammaMin is ${short(gammaMin)}, above the usual ${SOUND_GAMMA}: no robust loop has quite the shape ` +
    'of W2 G W1, and this one departs from it.';
  return [{ code: 'shape-not-kept', message }];
}

/** Decided in the field of the request, if the weights are in it. */
function requireNoCancellation<T>(plant: Plant<T>, W1: Filter, W2: Filter, context: Context): void {
  const isOneField = [W1, W2].every(({ model }) => model.A.field === plant.model.A.field);
  const shaped: Model<unknown> = isOneField
    ? between<unknown>({ W1: W1.model, W2: W2.model }, plant.model, context)
    : between({ W1: W1.doubles, W2: W2.doubles }, plant.doubles(), context);
  const hidden = unstableHiddenModes(shaped, context);
  if (hidden.length === 0) return;
  throw new PolymatError(
    'no-solution',
    `W2 G W1 hides ${describeModes(hidden)}, and that is not stable: a zero cancels it, or the weights ` +
      'have it in more channels than the plant passes. Take it out of the weights, or give bandwidth.',
  );
}

/** Those that a double holds. Products of short decimals are short again at this precision. */
const DECIMAL_DIGITS = 15;

function diagonalTransfer(entries: readonly InputWeight[]): RationalMatrix<number> {
  const withRoots = (leading: number, roots: number[]): Polynomial<number> =>
    roots
      .reduce(
        (product, root) => product.mul(new Polynomial(R, [0 - root, 1])),
        new Polynomial(R, [leading]),
      )
      .map(R, (coefficient) => Number(coefficient.toPrecision(DECIMAL_DIGITS)));
  return RationalMatrix.build(R, entries.length, entries.length, (i, j) => {
    const { gain, sections } = i === j ? entries[i] : { gain: 0, sections: [] };
    const [zeros, poles] = [sections.map(({ zero }) => zero), sections.map(({ pole }) => pole)];
    return RationalFunction.of(withRoots(gain, zeros), withRoots(1, poles));
  });
}
