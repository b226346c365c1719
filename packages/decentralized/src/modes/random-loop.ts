import { closeLoop, gainModel, Matrix, type Context, type Model } from '@polymat/poly-core';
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
  const F = Matrix.build(field, K.rows, A.rows, (i) => (inputs.includes(i) ? draw() : field.zero));
  const L = Matrix.build(field, A.rows, outputs.length, draw);
  // L·y is known through y = C·x + D·u, and F·x is one more output, which the gain −I feeds back.
  const [seenC, seenD] = [C, D].map((M) => M.selectRows(outputs));
  const plant = {
    A: outputs.length === 0 ? A : A.add(L.mul(seenC, context)),
    B: B.add(L.mul(seenD, context)),
    C: C.above(F),
    D: D.above(Matrix.zeros(field, K.rows, K.rows)),
  };
  const gain = gainModel(K.beside(Matrix.identity(field, K.rows).neg()));
  return closeLoop(plant, gain, context)?.A ?? randomLoop(model, stations, sides, draw, context);
}
