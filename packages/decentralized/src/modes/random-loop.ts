import { constantRank, Matrix, solveLinear, type Context, type Model } from '@polymat/poly-core';
import { stationGain } from '../plant/model.js';
import type { Ports } from '../plant/stations.js';
import type { Split } from './result.js';
import { portsOf, undecided } from './splits.js';

/** No station has a side yet, so each closes its own loop. */
export const LOCAL_LOOPS: Split = { inputSide: [], outputSide: [] };

/**
 * The state matrix under random gains. A station on the input side feeds back the whole state, one
 * on the output side injects its outputs anywhere, and any other closes its own loop:
 * u = F·x − K·y and ẋ = A·x + B·u + L·y. Once every station has a side, the eigenvalues that stay
 * are the points where the rank test of that split holds.
 */
export function randomLoop<T>(
  model: Model<T>,
  stations: readonly Ports[],
  sides: Split,
  draw: () => T,
  context: Context,
): Matrix<T> {
  const { A, B, C, D } = model;
  const { field } = A;
  const { inputs, outputs } = portsOf(sides, stations);
  const K = stationGain(model, undecided(sides, stations), draw);
  const returnDifference = Matrix.identity(field, K.rows).add(K.mul(D, context));
  if (constantRank(returnDifference, context) < K.rows) {
    return randomLoop(model, stations, sides, draw, context);
  }
  const F = Matrix.build(field, K.rows, A.rows, (i) => (inputs.includes(i) ? draw() : field.zero));
  const feedback = solveLinear(returnDifference, F.sub(K.mul(C, context)), context) as Matrix<T>;
  const closed = A.add(B.mul(feedback, context));
  if (outputs.length === 0) return closed;
  const L = Matrix.build(field, A.rows, outputs.length, draw);
  return closed.add(L.mul(C.add(D.mul(feedback, context)).selectRows(outputs), context));
}
