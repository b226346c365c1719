import {
  hasTrueDelays,
  poll,
  PolymatError,
  requireChoice,
  requireKnownOptions,
  withTrueDelays,
  type Context,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { provedDesign, type Design } from '../problem/design.js';
import { takePlant } from '../problem/plant.js';
import { looksStable } from '../quadratic/kleinman.js';
import { FLOORS } from '../quadratic/regulator.js';
import { lqgByPolynomials } from './by-polynomials.js';
import { lqgByRiccati, type Candidate } from './by-riccati.js';
import { costOf, noisyLoop } from './cost.js';
import { requireSolvable } from './existence.js';
import {
  lqgProblem,
  takeLqgWeights,
  weightWarnings,
  type LqgWeights,
  type TakenWeights,
} from './problem.js';

const OPTIONS = ['Q', 'Qy', 'R', 'W', 'Wu', 'V', 'integral', 'Qi', 'method', 'time', 'sampleTime'];

const ADVICE = 'LQG guarantees no margins: try a larger R or V, or loop-shape.';

const REGULARIZED: Warning = {
  code: 'regularized',
  message:
    'The optimal loop has poles too far apart for double precision, so this controller is optimal ' +
    'for milder weights. Its cost is that for the given ones. Choose Qy, R, Wu and V that suit the ' +
    'units of the signals.',
};

/** The options of `lqg`. */
export interface LqgOptions<T> extends LqgWeights<T>, TimeOptions {
  /** `auto` is `riccati`. `polynomial` is for small plants, and takes no Q, W or `integral`. */
  readonly method?: 'auto' | 'riccati' | 'polynomial';
}

/** The result of `lqg`. */
export interface LqgResult extends Design {
  /** The mean of xᵀ·Q·x + uᵀ·R·u; `null` with `integral`. */
  readonly cost: number | null;
}

/**
 * The linear-quadratic-Gaussian controller: the strictly proper one of least cost, with the proof that
 * it stabilizes. Refuses with `no-solution`, and names the mode or the zero, if there is none.
 */
export function lqg<T>(
  given: SystemLike<T>,
  options: LqgOptions<T> = {},
  context: Context = {},
): LqgResult {
  requireKnownOptions('lqg', options, OPTIONS);
  const method = requireChoice('method', options.method ?? 'auto', [
    'auto',
    'riccati',
    'polynomial',
  ]);
  const plant = takePlant(given, options, 'An LQG design', context);
  const weights = takeLqgWeights(plant, options, context);
  if (method === 'polynomial') requireSignalWeights(weights);
  requireSolvable(plant, weights, context);

  const problem = lqgProblem(plant, weights, context);
  const proved = ({ controller, cost }: Candidate): LqgResult => {
    const { warnings, ...design } = provedDesign(plant.taken, controller, ADVICE, context);
    return {
      ...design,
      cost: weights.Qi ? null : (cost ?? costOf(problem, design.controller, context)),
      warnings: [...weightWarnings(plant, weights), ...warnings],
    };
  };
  if (method === 'polynomial')
    return proved({ controller: lqgByPolynomials(plant, weights, context) });
  // A loop that fails on the true delays does so by its Padé fractions, and not by rounding.
  if (hasTrueDelays(withTrueDelays(given))) return proved(lqgByRiccati(problem, 0, context));
  return withLeastFloor((floor) => {
    const candidate = lqgByRiccati(problem, floor, context);
    // A loop that looks unstable in doubles would take exact work, for a verdict that nobody could use.
    const isDoubtful =
      floor > 0 && !looksStable(noisyLoop(problem, candidate.controller, context), context);
    return isDoubtful ? undefined : proved(candidate);
  }, context);
}

/** The design for the given weights, or if doubles cannot hold that, for the nearest milder ones. */
function withLeastFloor(
  design: (floor: number) => LqgResult | undefined,
  context: Context,
): LqgResult {
  let refusal: unknown;
  for (const [done, floor] of [0, ...FLOORS].entries()) {
    poll(context, 'designs', done);
    try {
      const result = design(floor);
      if (result)
        return floor > 0 ? { ...result, warnings: [REGULARIZED, ...result.warnings] } : result;
    } catch (error) {
      if (!(error instanceof PolymatError && error.code === 'no-convergence')) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

function requireSignalWeights<T>({ Q, W, Qi }: TakenWeights<T>): void {
  if (!Q && !W && !Qi) return;
  throw new PolymatError(
    'assumption',
    'The method polynomial knows no states, and takes no Q, W or integral. Use the method riccati.',
  );
}
