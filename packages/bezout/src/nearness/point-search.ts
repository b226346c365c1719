import {
  C,
  eigenvalues,
  Matrix,
  nonlinearLeastSquares,
  poll,
  Polynomial,
  PolynomialMatrix,
  R,
  range,
  rankTolerance,
  roundingLevel,
  seededRandom,
  solveLinear,
  type Complex,
  type Context,
} from '@polymat/poly-core';
import {
  leastChange,
  leastComplexChange,
  type RankDrop,
  type RankProblem,
} from './least-change.js';
import { LEAST_PROGRESS } from './projection.js';

/** Starts beyond the grid, for a rank that is cheapest to lose near infinity. */
const FAR_MODULI = [1e5, 1e8];
/** The weights of the second matrix in the mixes whose zeros are starts: none, equal and dominant. */
const MIX_WEIGHTS = [0, 1, 1e3];

/** A rank drop, and the norm of the least change that brings it about. */
export interface CostedDrop extends RankDrop {
  readonly cost: number;
}

/** Which imaginary parts may be nonzero. Over `R` the cost jumps between these three kinds. */
interface Kind {
  readonly complexPoint: boolean;
  readonly complexVector: boolean;
}

const REAL_POINT: Kind = { complexPoint: false, complexVector: false };
const REAL_VECTOR: Kind = { complexPoint: true, complexVector: false };
const GENERAL: Kind = { complexPoint: true, complexVector: true };

/** How many of the most promising starts are followed downhill, on the line and in the plane. */
const FOLLOWED = 12;
/** With more outputs or states than this a descent is costly, and only starts within reach get one. */
const FEW_ROWS = 6;
/** A start is within reach if it costs at most this many times the best drop so far. */
const REACH = 4;
const STEPS = 100;
const RAYS = 8;

/** The cheapest rank drop that is found from the roots of the data and from a grid. */
export function searchPoints(problem: RankProblem, context: Context): CostedDrop | null {
  const seeds = [...latentRoots(problem, context), C.zero];
  const survey = (points: readonly Complex[]): CostedDrop[] =>
    points.map((point, k) => {
      poll(context, 'points', k, points.length);
      return leastComplexChange(problem, point, context);
    });
  const moduli = (density: number): number[] =>
    range(-3 * density, 3 * density + 1)
      .map((k) => 10 ** (k / density))
      .concat(FAR_MODULI);

  const reals = [...seeds.map(({ re }) => re), ...moduli(12).flatMap((r) => [r, -r])];
  const line = survey([...new Set(reals)].sort((a, b) => a - b).map((re) => C.fromNumber(re)));
  const angles = range(problem.isReal ? RAYS : 2 * RAYS).map((k) => (Math.PI * (k + 0.5)) / RAYS);
  const rays = angles.map((angle) =>
    survey(moduli(4).map((r) => ({ re: r * Math.cos(angle), im: r * Math.sin(angle) }))),
  );
  const plane = [
    ...survey(seeds.filter(({ im }) => !problem.isReal || im > 0)),
    ...rays.flatMap(dips),
  ];

  const reach = problem.pair[0].matrix.columns > FEW_ROWS ? REACH : Infinity;
  let best: CostedDrop | null = null;
  for (const starts of [dips(line), plane]) {
    for (const start of starts.sort((a, b) => a.cost - b.cost).slice(0, FOLLOWED)) {
      if (best && (best.cost <= roundingLevel(1) || start.cost > reach * best.cost)) break;
      best = cheapest([
        best,
        ...kindsAt(problem, start.point).map((kind) =>
          descend(problem, start, kind, true, context),
        ),
      ]);
    }
  }
  return best;
}

/** The cheapest rank drop at exactly this point, or `null` if no allowed change has one there. */
export function leastAtPoint(
  problem: RankProblem,
  point: Complex,
  context: Context,
): CostedDrop | null {
  const start = leastComplexChange(problem, point, context);
  return cheapest(
    kindsAt(problem, point).map((kind) => descend(problem, start, kind, false, context)),
  );
}

export function cheapest(drops: readonly (CostedDrop | null)[]): CostedDrop | null {
  return drops.reduce(
    (best, drop) => (drop && drop.cost < (best?.cost ?? Infinity) ? drop : best),
    null,
  );
}

function kindsAt({ isReal, pair }: RankProblem, point: Complex): Kind[] {
  if (!isReal) return [GENERAL];
  if (point.im === 0) return [REAL_POINT];
  return pair[0].matrix.columns === 1 ? [REAL_VECTOR] : [GENERAL, REAL_VECTOR];
}

/** The local minima of a row of samples. */
function dips(samples: readonly CostedDrop[]): CostedDrop[] {
  const costAt = (k: number): number => samples[k]?.cost ?? Infinity;
  return samples.filter(({ cost }, k) => cost <= costAt(k - 1) && cost <= costAt(k + 1));
}

function descend(
  problem: RankProblem,
  start: RankDrop,
  { complexPoint, complexVector }: Kind,
  movesPoint: boolean,
  context: Context,
): CostedDrop {
  const isFree = [
    movesPoint,
    movesPoint && complexPoint,
    ...start.vector.flatMap(() => [true, complexVector]),
  ];
  const parts = [
    start.point.re,
    start.point.im,
    ...start.vector.flatMap(({ re, im }) => [re, complexVector ? im : 0]),
  ];
  const dropOf = (x: readonly number[]): RankDrop => {
    let next = 0;
    const all = parts.map((part, k) => (isFree[k] ? x[next++] : part));
    const [point, ...vector] = range(all.length / 2).map((k) => ({
      re: all[2 * k],
      im: all[2 * k + 1],
    }));
    return { point, vector };
  };
  const fit = nonlinearLeastSquares(
    { residuals: (x) => leastChange(problem, dropOf(x)) },
    parts.filter((_, k) => isFree[k]),
    { iterations: STEPS, progress: LEAST_PROGRESS, target: roundingLevel(1) },
    context,
  );
  return { ...dropOf(fit.x), cost: fit.norm };
}

/**
 * The roots of the first member, and of mixes of it with the second, which keep every common root.
 * They are those of a block companion matrix in w = 1/(s − σ), so no coefficient need be invertible.
 */
function latentRoots({ pair, isReal }: RankProblem, context: Context): Complex[] {
  const [first, second] = pair.map(({ matrix }) => matrix);
  const random = seededRandom(context);
  const width = first.columns;
  return MIX_WEIGHTS.flatMap((weight, k) => {
    poll(context, 'mixes', k);
    const mix = Matrix.build(C, width, second.rows, () => C.fromNumber(weight * random.normal()));
    const M = first.add(PolynomialMatrix.of(mix).mul(second, context));
    const origin = C.fromNumber(random.normal());
    const reversed = M.map((p) => p.compose(Polynomial.linear(C, C.neg(origin))).reverse(M.degree));
    const lower = Matrix.zeros(C, width, 0).beside(
      ...range(M.degree).map((k) => reversed.coefficient(k)),
    );
    const feedback = solveLinear(reversed.coefficient(M.degree), lower, {
      ...context,
      tolerance: 0,
      onRankDecision: undefined,
    });
    if (!feedback || M.degree < 1) return [];
    const companion = Matrix.identity(C, lower.columns).sliceRows(width).above(feedback.neg());
    const values = isReal
      ? eigenvalues(
          companion.convert(R, (a) => a.re),
          context,
        )
      : eigenvalues(companion, context);
    return values
      .filter((w) => C.abs(w) > rankTolerance(values.length))
      .map((w) => C.add(origin, C.inv(w)));
  });
}
