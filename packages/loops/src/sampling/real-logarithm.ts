import {
  C as complexes,
  eigenvalues,
  poll,
  ascending,
  frobeniusNorm,
  Matrix,
  matrixLogarithm,
  PolymatError,
  R,
  rankTolerance,
  type Complex,
  type Context,
} from '@polymat/poly-core';
import { short } from '../loop/warnings.js';
import { unlessRefused } from '../models/refusal.js';
import { schurModel, splitModes } from '../modes/split.js';

/** Within this distance from 1 each term of the series gains two bits. */
const SERIES_RADIUS = 1 / 4;

/**
 * A real X with exp(X) = M: the principal logarithm, where that exists. Negative eigenvalues can
 * only be paired, as −r·I₂ is the exponential of [ln r, π; −π, ln r] (Culver 1966).
 */
export function realLogarithm(M: Matrix<number>, context: Context): Matrix<number> {
  const unit = Matrix.identity(R, M.rows);
  const change = M.sub(unit);
  const isNear = eigenvalues(change, context).every((z) => complexes.abs(z) <= SERIES_RADIUS);
  if (isNear) return mercatorSeries(change, context);
  const principal = unlessRefused('no-solution', () => matrixLogarithm(M, context));
  if (principal) return principal;
  // With B = C = I, a part holds the bases of its invariant subspace.
  const form = schurModel({ A: M, B: unit, C: unit, D: unit }, context);
  const tolerance = rankTolerance(M.rows, context);
  const isNegative = ({ re, im }: Complex): boolean =>
    re < 0 && Math.abs(im) <= -re * Math.sqrt(tolerance);
  const [place] = ascending(form.poles.filter(isNegative).map(({ re }) => re));
  if (place === undefined || -place <= tolerance * frobeniusNorm(M)) {
    throw noSolution('a pole at z = 0, as a delay has, or within rounding of it');
  }
  const equal = form.poles.filter(
    (z) => isNegative(z) && z.re - place <= -place * Math.sqrt(tolerance),
  );
  const { chosen, rest } = splitModes(form, equal, context);
  const size = chosen.A.rows;
  const scalar = Matrix.identity(R, size).scale(place);
  if (size % 2 === 1 || frobeniusNorm(chosen.A.sub(scalar)) > tolerance * frobeniusNorm(M)) {
    throw noSolution(`a pole at z = ${short(place, 6)} that has no independent twin`);
  }
  const turn = Matrix.build(R, size, size, (i, j) => {
    if (i === j) return Math.log(-place);
    return Math.floor(i / 2) === Math.floor(j / 2) ? (j - i) * Math.PI : 0;
  });
  const others = realLogarithm(rest.A, context);
  return chosen.C.mul(turn).mul(chosen.B).add(rest.C.mul(others).mul(rest.B));
}

/**
 * log(I + X) = X − X²/2 + X³/3 − …. Products keep the digits of the small entries that fast sampling
 * makes, which a change of basis would mix with the large ones.
 */
function mercatorSeries(X: Matrix<number>, context: Context): Matrix<number> {
  let [total, power] = [X, X];
  for (let k = 2; ; k++) {
    poll(context, 'terms of a series', k);
    power = power.mul(X, context).neg();
    const next = total.add(power.scale(1 / k));
    if (next.equals(total) || !next.entries.every(Number.isFinite)) return next;
    total = next;
  }
}

function noSolution(cause: string): PolymatError {
  const message = `No real continuous model has these samples: the system has ${cause}. The method tustin needs no logarithm.`;
  return new PolymatError('no-solution', message);
}
