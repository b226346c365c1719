import { completeModel, type StateSpace } from '../../algebra/state-space/model.js';
import { range, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { balance } from '../balancing/model.js';
import { distance } from '../dense/clusters.js';
import { denseModel } from '../dense/dense-model.js';
import { multiply } from '../dense/product.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { eigentriples } from '../roots/estimates.js';

/**
 * Whether no change within the tolerance hides a mode of a model without `E`, to first order. One
 * Schur form serves both sides, at a fraction of the cost of `kalmanDecomposition`. False proves nothing.
 *
 * With unit eigenvectors and the condition numbers κ, a relative change δ moves yᵢ·B by at most
 * δ·(‖B‖ + ‖A‖·Σ κⱼ·‖yⱼ·B‖ / |λᵢ − λⱼ|) over j ≠ i, and likewise C·xᵢ.
 */
export function isSurelyMinimal<T>(system: StateSpace<T>, context: Context = {}): boolean {
  const given = denseModel(completeModel(system));
  given.D.clear();
  const { A, B, C } = balance(given, context).model;
  const tolerance = rankTolerance(Math.max(A.rows, B.columns, C.rows), context);
  const normOfA = A.norm();
  const triples = eigentriples({ A, B, C }, context);
  const inputs = B.select(range(A.rows).reverse(), range(B.columns)).copy(true);
  const outputs = C.transpose().copy(true);
  const modes = triples.flatMap(({ values, condition, left, right }) => {
    const shares = [
      multiply(left, inputs, context).norm() / B.norm(),
      multiply(right, outputs, context).norm() / C.norm(),
    ];
    return values.map((value) => ({ value, condition, shares }));
  });
  return modes.every((mode) =>
    mode.shares.every((share, side) => {
      const others = modes.filter((other) => other !== mode);
      const pulls = others.map(
        ({ value, condition, shares }) => (condition * shares[side]) / distance(value, mode.value),
      );
      return share > tolerance * (1 + normOfA * sum(pulls));
    }),
  );
}
