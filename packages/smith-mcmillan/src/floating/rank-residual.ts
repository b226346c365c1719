import {
  C,
  frobeniusNorm,
  leastSingularValueBound,
  maximum,
  ROOT_ACCURACY,
  singularValues,
  tabulate,
  toFloats,
  type Context,
  type Estimate,
  type Matrix,
} from '@polymat/poly-core';

/** The sum of the cubes of the sizes of the matrices whose singular values one check may take. */
const BUDGET = 2e7;

/** How far a root says that it may be off. */
export function claimedError(root: Estimate): number {
  return root.error ?? ROOT_ACCURACY * C.abs(root);
}

/**
 * The largest backward error of the roots: the relative change of λE − A that brings it below
 * `rank`, at a λ within the claimed error of root / unit.
 */
export function rankResidual<T>(
  { A, E }: { readonly A: Matrix<T>; readonly E: Matrix<T> },
  rank: number,
  roots: readonly Estimate[],
  unit: number,
  context: Context,
): number {
  if (roots.length === 0) return 0;
  const count = Math.min(Math.ceil(BUDGET / A.rows ** 3), roots.length);
  const [constant, slope] = [toFloats(A, C), toFloats(E, C)];
  const normOfE = maximum(slope.entries.map(C.abs));
  const residuals = tabulate(count, (k) => {
    const root = roots[Math.floor((k * roots.length) / count)];
    const point = { re: root.re / unit, im: root.im / unit };
    const M = slope.scale(point).sub(constant);
    const allowed = (normOfE * claimedError(root)) / unit;
    const isRegular = M.isSquare() && rank === M.rows;
    if (isRegular && leastSingularValueBound(M, context) <= allowed) return 0;
    const excess = Math.max((singularValues(M, context)[rank - 1] ?? Infinity) - allowed, 0);
    return excess && excess / (frobeniusNorm(A) + C.abs(point) * normOfE);
  });
  return maximum(residuals, 0);
}
