import { byArithmetic } from '../../algebra/fields/capabilities.js';
import { solveLinear } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Model } from '../../algebra/state-space/model.js';
import { requireShape } from '../../base/arrays/grid.js';
import { maximum, range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { eigenvalues } from '../../numeric/orthogonal/eigenvalues.js';
import { rankTolerance } from '../../numeric/ranks/rank-rule.js';
import { starOfModels } from './models.js';
import { mapOutputs, selectSignals } from './rational.js';
import { solveConstantLoop } from './star-product.js';

/**
 * The loop u = v − K·y from v to y, with the plant's states first, or `null` if it is not well
 * posed. It is `feedback` for the inside of an algorithm: it takes bare models whose shapes fit, and
 * computes in their own arithmetic.
 */
export function closeLoop<T>(
  plant: Model<T>,
  controller: Model<T>,
  context: Context = {},
): Model<T> | null {
  const { rows, columns } = plant.D;
  requireShape('The controller', controller.D, { rows: columns, columns: rows });
  const twice = (size: number): number[] => [...range(size), ...range(size)];
  const tapped = selectSignals(plant, twice(rows), twice(columns)) as Model<T>;
  const negative = mapOutputs(controller, (M) => M.neg()) as Model<T>;
  const solveLoop = byArithmetic(plant.A.field, {
    exact: solveConstantLoop<T>,
    floating: solveRoundedLoop<T>,
  });
  const loop = starOfModels(
    tapped,
    negative,
    { controls: columns, measurements: rows },
    solveLoop,
    context,
  );
  return loop && { ...loop, A: loop.A.withTimebase(plant.A.timebase) };
}

/** In floating point, I − gain counts as singular if an eigenvalue of it cancels to rounding. */
function solveRoundedLoop<T>(
  gain: Matrix<T>,
  right: Matrix<T>,
  context: Context,
): Matrix<T> | null {
  const unit = Matrix.identity(gain.field, gain.rows);
  const inverse = solveLinear(unit.sub(gain), unit, { ...context, tolerance: 0 });
  if (!inverse) return null;
  const radius = maximum(eigenvalues(inverse, context).map(({ re, im }) => Math.hypot(re, im)));
  return radius * rankTolerance(gain.rows, context) < 1 ? inverse.mul(right, context) : null;
}
