import {
  frobeniusNorm,
  Matrix,
  matrixExponential,
  nearestPowerOfTwo,
  R,
  remembered,
  type Context,
  type Model,
} from '@polymat/poly-core';

/** How samples become a signal: each is held for a period, or they are joined by lines. */
export type Hold = 'zoh' | 'foh';

/**
 * The response of a model to the pulse that a hold makes of one unit sample at time 0: a box on
 * [0, 1), or a triangle on [−1, 1]. Times are in periods.
 */
export interface PulseResponse {
  /** exp(A·t) */
  transition(t: number): Matrix<number>;
  /** The states at time t, in one column for each input. */
  state(t: number): Matrix<number>;
  /** The height of the pulse just after t. */
  input(t: number): number;
}

export function pulseResponse(
  { A, B }: Model<number>,
  period: number,
  hold: Hold,
  context: Context,
): PulseResponse {
  const [n, m] = [B.rows, B.columns];
  // The unit of the inputs must not set the number of squarings.
  const unit = nearestPowerOfTwo(frobeniusNorm(B) * period || 1);
  const ramps = hold === 'foh' ? m : 0;
  const generator = Matrix.build(R, n + m + ramps, n + m + ramps, (i, j) => {
    if (i >= n) return j === i + m ? 1 : 0;
    if (j < n) return A.get(i, j) * period;
    return j < n + m ? (B.get(i, j - n) * period) / unit : 0;
  });
  // Van Loan (1978): the first rows are exp(A·t) and the responses to a step and to a ramp.
  const blocksAt = remembered((t: number) => {
    const rows = matrixExponential(generator.scale(t), context).sliceRows(0, n);
    return {
      free: rows.sliceColumns(0, n),
      step: rows.sliceColumns(n, n + m).scale(unit),
      ramp: rows.sliceColumns(n + m).scale(unit),
    };
  });
  const state = remembered((t: number): Matrix<number> => {
    if (t > 1) return blocksAt(t - 1).free.mul(state(1), context);
    if (hold === 'zoh') return blocksAt(Math.max(t, 0)).step;
    if (t <= 0) return blocksAt(Math.max(t + 1, 0)).ramp;
    const { free, step, ramp } = blocksAt(t);
    return free.mul(state(0), context).add(step).sub(ramp);
  });
  return {
    transition: (t) => blocksAt(t).free,
    state,
    input: (t) => (hold === 'zoh' ? Number(t >= 0 && t < 1) : Math.max(1 - Math.abs(t), 0)),
  };
}
