import {
  check,
  checkAtRandomPoint,
  checkWithinBound,
  isFloatField,
  Matrix,
  maximum,
  rank,
  solveLinear,
  sum,
  type Check,
  type Context,
  type Probe,
} from '@polymat/poly-core';

/** Checks the relative gain array of a gain at rest, or that there is none. */
export function checkRga<T>(
  gain: Matrix<T> | null,
  rga: Matrix<T> | null,
  context: Context = {},
): Check {
  if (!gain?.isSquare() || !rga) {
    const quiet = { ...context, onWarning: undefined, onRankDecision: undefined };
    const exists = gain !== null && gain.isSquare() && rank(gain, {}, quiet).rank === gain.rows;
    return check('there is an rga just if G(0) has an inverse', exists === (rga !== null));
  }
  const { field, rows: size } = gain;
  if (isFloatField(field)) {
    const lines = [...rga.toArray(), ...rga.transpose().toArray()];
    const misfits = lines.map((line) => {
      const excess = line.reduce((total, a) => field.add(total, a), field.neg(field.one));
      return field.abs(excess) / (1 + sum(line.map((a) => field.abs(a))));
    });
    return checkWithinBound(
      'the rows and columns of rga sum to 1',
      maximum(misfits, 0),
      { size },
      context,
    );
  }
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    const G = at.matrix(gain);
    const dual = solveLinear(G.transpose(), Matrix.identity(at.field, size), context);
    return dual
      ? G.map((g, i, j) => at.field.mul(g, dual.get(i, j))).equals(at.matrix(rga))
      : undefined;
  };
  return checkAtRandomPoint('rga = G(0) .* inv(G(0))^T', field, holdsAt, context);
}
