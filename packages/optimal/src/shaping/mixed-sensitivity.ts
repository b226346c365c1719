import { statesInDoubles } from '@polymat/loops';
import {
  gainModel,
  inSeries,
  PolymatError,
  requireKnownOptions,
  type Context,
  type Matrix,
  type Model,
  type SystemLike,
  type TakenSystem,
  type TimeOptions,
} from '@polymat/poly-core';
import { provedDesign } from '../problem/design.js';
import { describeModes } from '../problem/hidden-modes.js';
import { unstableModes } from '../problem/unstable-modes.js';
import { requireNoUnstableHiddenMode, takePlant } from '../problem/plant.js';
import { blocksOf, identity, sideBySide, zeros, type Blocks } from '../synthesis/blocks.js';
import { requireAbove } from '../synthesis/hinf.js';
import { leastGamma, type HinfDesign } from '../synthesis/least-gamma.js';
import { takeFilter, type FilterLike } from './filters.js';

/** The options of `mixedSensitivity`. The weights are stable and proper, and any two may be missing. */
export interface MixedSensitivityOptions<T> extends TimeOptions {
  /** On S. */
  readonly W1?: FilterLike<T>;
  /** On K·S. */
  readonly W2?: FilterLike<T>;
  /** On T. */
  readonly W3?: FilterLike<T>;
  /** A norm that is good enough. By default it is the least one, to 1%. */
  readonly gamma?: number;
}

/** A weight, and the map of the loop that it multiplies. */
export interface WeightedMap {
  readonly map: 'S' | 'KS' | 'T';
  readonly weight: Model<number>;
}

const WEIGHTS = [
  { name: 'W1', map: 'S', signals: 'outputs' },
  { name: 'W2', map: 'KS', signals: 'inputs' },
  { name: 'W3', map: 'T', signals: 'outputs' },
] as const;

const WORDS = {
  freeControl: 'some control costs nothing at high frequency, which a constant W2 would mend',
  cleanMeasurement: 'some measurement has no noise',
};

const ADVICE =
  'Ask for less bandwidth in W1, or use loop-shape, which also guards the inputs of the plant.';

/** The controller u = K·(r − y) with the least H∞ norm of [W1·S; W2·K·S; W3·T], to 1%. */
export function mixedSensitivity<T>(
  given: SystemLike<T>,
  options: MixedSensitivityOptions<T> = {},
  context: Context = {},
): HinfDesign {
  const known = ['W1', 'W2', 'W3', 'gamma', 'time', 'sampleTime'];
  requireKnownOptions('mixedSensitivity', options, known);
  requireAbove('gamma', options.gamma, 0);
  const plant = takePlant(given, options, 'mixed-sensitivity', context);
  const maps = weightedMaps(plant.taken, options, context);
  requireNoUnstableHiddenMode(plant, context);
  return leastGamma(
    {
      plant: weightedPlant(plant.doubles(), maps, context),
      words: WORDS,
      prove: (K) => provedDesign(plant.taken, K, ADVICE, context),
    },
    options.gamma,
    context,
  );
}

/** The weights that are given. Refuses one that is not stable, and that there is none. */
export function weightedMaps<T>(
  plant: TakenSystem<T>,
  options: MixedSensitivityOptions<T>,
  context: Context,
): WeightedMap[] {
  const given = WEIGHTS.filter(({ name }) => options[name] !== undefined);
  if (given.length === 0)
    throw new PolymatError('bad-input', 'Give at least one of the weights W1, W2 and W3.');
  return given.map(({ name, map, signals }) => {
    const rule = { name, signals, anyRows: true };
    const { model, doubles } = takeFilter(plant, options[name], rule, context);
    const unstable = unstableModes(model, context);
    if (unstable.length === 0) return { map, weight: doubles };
    throw new PolymatError(
      'bad-input',
      `${name} must be stable, but has ${describeModes(unstable)}, which no controller moves. Put an ` +
        'integrator a little inside the stable region, as in 1/(s + 0.001), or use loop-shape.',
    );
  });
}

/** From r and u to the weighted signals, and to the error r − y that the controller reads. */
function weightedPlant(G: Model<number>, maps: readonly WeightedMap[], context: Context): Blocks {
  const { A, B, C, D } = G;
  const [p, m] = [D.rows, D.columns];
  const signals: Record<WeightedMap['map'], Record<'C' | 'D', Matrix<number>>> = {
    S: { C: C.neg(), D: identity(p).beside(D.neg()) },
    KS: { C: zeros(m, A.rows), D: zeros(m, p).beside(identity(m)) },
    T: { C, D: zeros(p, p).beside(D) },
  };
  const [first, ...others] = [...maps.map(({ map }) => signals[map]), signals.S];
  const open = {
    A,
    B: zeros(A.rows, p).beside(B),
    C: first.C.above(...others.map((signal) => signal.C)),
    D: first.D.above(...others.map((signal) => signal.D)),
  };
  const weights = sideBySide([...maps.map(({ weight }) => weight), gainModel(identity(p))]);
  const { model } = statesInDoubles(inSeries(open, weights, context), context);
  return blocksOf(model, { controls: m, measurements: p });
}
