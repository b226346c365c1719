import { checkRga, dcGain } from '@polymat/loops';
import {
  C,
  check,
  determinant,
  exactValues,
  hasCapability,
  type Matrix,
  PolynomialMatrix,
  rankTolerance,
  sameNumbers,
  sum,
  toComplex,
  type Check,
  type Context,
  type SystemLike,
  type Time,
} from '@polymat/poly-core';
import type { PairingsResult } from '../analysis/pairings.js';

/** The pairings whose index is computed anew, from the determinant of its own matrix. */
const SAMPLED_PAIRINGS = 24;

export function checkRelativeGains<T>(
  plant: SystemLike<T>,
  result: Omit<PairingsResult<T>, 'warnings'>,
  time: Time,
  context: Context,
): Check[] {
  const { rga, pairings } = result;
  const gain = dcGain(plant, { time }, context);
  const ofRga = checkRga(gain, rga, context);
  if (!gain) return [ofRga];
  const { field } = gain;
  const isListed = pairings.every(({ inputs, relativeGains }) =>
    rga
      ? inputs.every(
          (input, i) => relativeGains && field.equals(relativeGains[i], rga.get(i, input - 1)),
        )
      : relativeGains === null,
  );
  const stride = Math.ceil(pairings.length / SAMPLED_PAIRINGS);
  const hasIndices = pairings.every(({ inputs, niederlinski }, k) => {
    if (k % stride !== 0) return true;
    const G = (exactValues(gain) as Matrix<unknown>).selectColumns(
      inputs.map((input) => input - 1),
    );
    if (G.diagonal().some((g) => G.field.isZero(g))) return niederlinski === null;
    const scaled = G.map((g, i) => G.field.div(g, G.get(i, i)));
    const index = determinant(PolynomialMatrix.of(scaled), context).coefficient(0);
    if (niederlinski === null) return false;
    return field.exact
      ? field.equals(index as T, niederlinski)
      : C.equals(toComplex(G.field, index), toComplex(field, niederlinski));
  });
  return [
    ofRga,
    check('the relative gains and the indices are those of their pairings', isListed && hasIndices),
    check('no admissible pairing is nearer the rga than the recommended one', isBest(result)),
  ];
}

function isBest<T>({ rga, pairings, recommended }: Omit<PairingsResult<T>, 'warnings'>): boolean {
  if (!rga || !hasCapability(rga.field, 'real')) return recommended === null;
  const real = (value: T | null): number => (value === null ? NaN : toComplex(rga.field, value).re);
  const values = rga.toArray().map((row) => row.map(real));
  const distanceOf = (inputs: readonly number[]): number =>
    sum(values.flatMap((row, i) => row.map((a, j) => Math.abs(a - Number(j === inputs[i] - 1)))));
  const admissible = pairings
    .filter(({ stabilizable, niederlinski }) => stabilizable && real(niederlinski) > 0)
    .map(({ inputs }) => inputs)
    .filter((inputs) => inputs.every((input, i) => values[i][input - 1] > 0));
  if (!recommended) return admissible.length === 0;
  const least = distanceOf(recommended) * (1 - rankTolerance(rga.rows));
  return (
    admissible.some((inputs) => sameNumbers(inputs, recommended)) &&
    admissible.every((inputs) => distanceOf(inputs) >= least)
  );
}
