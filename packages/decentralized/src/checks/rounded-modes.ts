import {
  balanceModel,
  C,
  check,
  checkWithinBound,
  frobeniusNorm,
  isComplexField,
  lazy,
  maximum,
  mayMove,
  primeImages,
  range,
  roots,
  seededRandom,
  singularValues,
  type Check,
  type Context,
  type FloatField,
  type Matrix,
  type Model,
  type Polynomial,
  type Root,
  type System,
} from '@polymat/poly-core';
import { ExactLoops } from '../modes/exact/loops.js';
import { drawGain, scaleOf, shiftedBy } from '../modes/floating/rank-test.js';
import { LOCAL_LOOPS, randomLoop } from '../modes/random-loop.js';
import { modelOf } from '../plant/model.js';
import type { Ports } from '../plant/stations.js';

/** A structure, and the polynomial that is said to hold its fixed modes. */
export interface FixedClaim<T> {
  readonly stations: readonly Ports[];
  readonly fixed: Polynomial<T>;
  /** Those of its roots that are to be tested; all by default. */
  readonly modes?: readonly Root[];
}

/** The singular value decompositions of one check may cost so many times order³. */
const BUDGET = 2e8;

/** As many of the last items as the budget allows, if each takes a decomposition of this order. */
export function withinBudget<Item>(items: readonly Item[], order: number): Item[] {
  return items.slice(-Math.ceil(BUDGET / order ** 3));
}

/**
 * Checks fixed polynomials in `R` and `C`. One that is the image of the exact one modulo a prime is
 * right. Of any other the prime gives the degree, and its roots must stay in a random loop.
 */
export function checkRoundedModes<T>(
  system: System<T>,
  model: () => Model<T>,
  claims: readonly FixedClaim<T>[],
  context: Context,
): Check {
  const name = 'just these modes are fixed';
  if (!claims.every(({ fixed }) => fixed.isMonic())) return check(name, false);
  const image = primeImages({ system, polynomials: claims.map(({ fixed }) => fixed) }).next().value;
  const loops = new ExactLoops(modelOf(image.system, context), context);
  const isMovable = lazy(() => mayMove(system, context));
  const pending: FixedClaim<T>[] = [];
  for (const [k, claim] of claims.entries()) {
    const typed = loops.fixedPolynomial(claim.stations);
    if (typed.equals(image.polynomials[k])) continue;
    // Moving the data can take modes out of the plant or fix them, but frees none.
    const gained = model().A.rows - claim.fixed.degree - (loops.model.A.rows - typed.degree);
    if (gained > 0 || (gained < 0 && !isMovable())) return check(name, false);
    pending.push(claim);
  }
  if (pending.length === 0) return checkWithinBound(name, 0, { size: 1 }, context);
  const residual = residualInRandomLoops(model(), pending, context);
  return checkWithinBound(name, residual, scaleOf(model()), context);
}

function residualInRandomLoops<T>(
  given: Model<T>,
  claims: readonly FixedClaim<T>[],
  context: Context,
): number {
  const { model, time: unit } = balanceModel(given, context);
  const field = model.A.field as FloatField<T>;
  const random = seededRandom(context);
  const draw = (): T => field.fromNumber(drawGain(random));
  const tests = claims.flatMap(({ stations, fixed, modes = roots(fixed, {}, context).roots }) => {
    const loop = lazy(() => randomLoop(model, stations, LOCAL_LOOPS, draw, context));
    return modes
      .filter(({ im }) => isComplexField(field) || im >= 0)
      .map((mode) => ({ loop, point: C.div(mode, C.fromNumber(unit)), count: mode.multiplicity }));
  });
  const residuals = withinBudget(tests, model.A.rows).map(({ loop, point, count }) => {
    const norm = Math.max(frobeniusNorm(loop()), scaleOf(model).norm) || 1;
    return nullityResidual(shiftedBy(loop(), point), count, norm, context);
  });
  return maximum(residuals, 0);
}

/**
 * If M + Δ has a k-fold eigenvalue 0, then k singular values of Mᵏ are at most k·‖Δ‖·‖M‖ᵏ⁻¹. This
 * is that lower bound on ‖Δ‖, over the norm of the data.
 */
function nullityResidual(M: Matrix<unknown>, k: number, norm: number, context: Context): number {
  if (k > M.rows) return Infinity;
  const size = singularValues(M, context)[0];
  if (size === 0) return 0;
  const unit = M.scale((M.field as FloatField<unknown>).fromNumber(1 / size));
  const power = range(1, k).reduce((product) => product.mul(unit, context), unit);
  return (singularValues(power, context)[M.rows - k] * size) / (k * norm);
}
