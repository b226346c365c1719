// The gains of the central controller: a regulator and an observer of LQG type.
import { loopEstimator, statesInDoubles, unlessRefused, withoutTolerance } from '@polymat/loops';
import {
  balanceModel,
  characteristicPolynomial,
  dualModel,
  exactValues,
  fromDecimal,
  hasCapability,
  inTimebase,
  isFloatField,
  isStable,
  Matrix,
  maximum,
  poll,
  R,
  riccati,
  type Context,
  type FloatField,
  type Model,
  type Time,
} from '@polymat/poly-core';
import { observerController } from './observer-controller.js';
import { roundedToResolution, SHORT_DIGITS } from '../precision/short-numbers.js';

/** The search ends at a `loopPeak` that engineers accept. */
const GOOD_PEAK = 2;
/** A step of the search multiplies a weight by this, and so the gain by up to its root. */
const WEIGHT_STEP = 16;
const MOST_STEPS = 8;
/** A change of the peak by less than this factor is worth neither more gain nor more digits. */
const SLIGHT = 1.03;
const MOVES = [
  [-1, -1],
  [-1, 0],
  [0, -1],
  [1, 0],
  [0, 1],
  [1, 1],
];

const FAILURES = ['no-solution', 'no-convergence', 'singular', 'bad-input'] as const;

/**
 * A state feedback F, and the Lᵀ of an observer, that are proved to stabilize a minimal plant as
 * typed. A real plant gets short decimals, with the weights that give a low `loopPeak`. It is `null`
 * if doubles find none, and in the fields that have no such design.
 */
export function centralGains<T>(plant: Model<T>, time: Time, context: Context): Matrix<T>[] | null {
  const { field } = plant.A;
  const exactly = withoutTolerance(context);
  const sides = [plant, dualModel(plant)];
  const gains = unlessRefused(FAILURES, () => {
    if (hasCapability(field, 'real')) return shortGains(plant, time, exactly);
    return isFloatField(field) ? sides.map((side) => regulator(side, 1, time, exactly).gain) : null;
  });
  const stabilizes = (gain: Matrix<T>, side: number): boolean => {
    const [A, B, F] = exactValues([sides[side].A, sides[side].B, gain]);
    return isStable(characteristicPolynomial(A.sub(B.mul(F, exactly)), exactly), time, exactly);
  };
  return gains?.every(stabilizes) ? gains : null;
}

/** A gain, and for each entry the size that the largest of its row has in balanced units. */
interface Regulator<T> {
  readonly gain: Matrix<T>;
  readonly sizes: Matrix<number>;
}

function shortGains<T>(plant: Model<T>, time: Time, context: Context): Matrix<T>[] | null {
  const { field } = plant.A;
  const { model, units } = statesInDoubles(inTimebase(plant, { time }), context);
  const estimate = loopEstimator(model, context);
  const peakOf = ([F, dual]: Matrix<number>[]): number => {
    const controller = observerController(model, F, dual.transpose(), undefined, context);
    return estimate(controller).loopPeak;
  };
  const best = searchWeights(model, peakOf, time, context);
  if (!best) return null;

  const stateUnit = (side: number, j: number): number => (side === 0 ? units[j] : 1 / units[j]);
  for (const digits of SHORT_DIGITS) {
    const short = best.regulators.map(({ gain, sizes }, side) =>
      gain.map((f, i, j) => {
        const unit = stateUnit(side, j);
        return roundedToResolution(f / unit, sizes.get(i, j) / unit / 10 ** digits);
      }),
    );
    const peak = peakOf(short.map((gain, side) => gain.map((f, _, j) => f * stateUnit(side, j))));
    if (peak <= SLIGHT * best.peak)
      return short.map((gain) => gain.convert(field, (f) => fromDecimal(field, f)));
  }
  return null;
}

/**
 * A pattern search on the two weights. Low ones leave a stable plant alone, and a high one recovers
 * the margins of the other gain (Doyle and Stein 1979).
 */
function searchWeights(
  plant: Model<number>,
  peakOf: (gains: Matrix<number>[]) => number,
  time: Time,
  context: Context,
): { regulators: Regulator<number>[]; peak: number } | null {
  const sides = [plant, dualModel(plant)].map((side) =>
    remembered((level: number) =>
      unlessRefused(FAILURES, () => regulator(side, WEIGHT_STEP ** level, time, context)),
    ),
  );
  const regulatorsAt = (levels: number[]): Regulator<number>[] =>
    levels.flatMap((level, side) => sides[side](level) ?? []);
  const peaks = remembered((first: number) =>
    remembered((second: number) => {
      const gains = regulatorsAt([first, second]).map(({ gain }) => gain);
      return gains.length === 2 ? peakOf(gains) : Infinity;
    }),
  );
  let best = { levels: [0, 0], peak: peaks(0)(0) };
  // A longer stride passes over a plateau.
  for (let step = 0, stride = 1; step < MOST_STEPS && best.peak > GOOD_PEAK; step++) {
    poll(context, 'weights', step);
    const centre = best;
    for (const move of MOVES) {
      const levels = centre.levels.map((level, side) => level + stride * move[side]);
      const peak = peaks(levels[0])(levels[1]);
      if (SLIGHT * peak < best.peak) best = { levels, peak };
      if (best.peak <= GOOD_PEAK) break;
    }
    if (best === centre) stride *= 2;
    if (stride > MOST_STEPS / 2) break;
  }
  return best.peak < Infinity ? { regulators: regulatorsAt(best.levels), peak: best.peak } : null;
}

function remembered<Value>(compute: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** For the cost weight·|C·x|² + |u|² in balanced units, in `R` or `C`. */
function regulator<T>(plant: Model<T>, weight: number, time: Time, context: Context): Regulator<T> {
  const field = plant.A.field as FloatField<T>;
  const { model, states, inputs, time: unit } = balanceModel(plant, context);
  // The unit circle leaves no unit of time to choose.
  const speed = field.fromNumber(time === 'discrete' ? unit : 1);
  const [A, B, C] = [model.A.scale(speed), model.B.scale(speed), model.C];
  const Q = C.conjugateTranspose().mul(C, context).scale(field.fromNumber(weight));
  const { F } = riccati({ A, B, Q, R: Matrix.identity(field, B.columns) }, { time }, context);
  const largest = F.toArray().map((row) => maximum(row.map((f) => field.abs(f))) || 1);
  return {
    gain: F.map((f, i, j) => field.mul(f, field.fromNumber(inputs[i] / states[j]))),
    sizes: Matrix.build(R, F.rows, F.columns, (i, j) => (largest[i] * inputs[i]) / states[j]),
  };
}
