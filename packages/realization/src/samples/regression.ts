import {
  C,
  frobeniusNorm,
  leastSquares,
  R,
  rankTolerance,
  tabulate,
  type Complex,
  type Context,
  type Matrix,
} from '@polymat/poly-core';

/**
 * The X that minimizes ‖M·X − Y‖; with `real`, among the real matrices. The columns of M are scaled
 * to one length, so that their units decide no rank.
 */
export function regress(
  M: Matrix<Complex>,
  Y: Matrix<Complex>,
  real: boolean,
  context: Context,
): Matrix<Complex> {
  const scales = tabulate(M.columns, (j) =>
    C.fromNumber(1 / (frobeniusNorm(M.selectColumns([j])) || 1)),
  );
  const scaled = M.map((entry, _, j) => C.mul(entry, scales[j]));
  const rounding = { ...context, tolerance: rankTolerance(1), onRankDecision: undefined };
  const X = real
    ? leastSquares(stackParts(scaled), stackParts(Y), rounding).convert(C, C.fromNumber)
    : leastSquares(scaled, Y, rounding);
  return X.map((entry, i) => C.mul(entry, scales[i]));
}

/** [Re M; Im M] */
export function stackParts(M: Matrix<Complex>): Matrix<number> {
  return M.convert(R, ({ re }) => re).above(M.convert(R, ({ im }) => im));
}

/** The blocks side by side. There may be too many to pass as arguments. */
export function joinColumns<T>(blocks: readonly Matrix<T>[]): Matrix<T> {
  if (blocks.length === 1) return blocks[0];
  const half = blocks.length >> 1;
  return joinColumns(blocks.slice(0, half)).beside(joinColumns(blocks.slice(half)));
}
