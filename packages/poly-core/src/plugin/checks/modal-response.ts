import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { Model } from '../../algebra/state-space/model.js';
import { maximum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { balanceModel } from '../../numeric/balancing/model.js';
import { C } from '../../numeric/fields/floats.js';
import { eigenvalues } from '../../numeric/orthogonal/eigenvalues.js';
import { frobeniusNorm } from '../../numeric/orthogonal/svd.js';
import { rankTolerance } from '../../numeric/ranks/rank-rule.js';
import type { System } from '../../systems/forms/system.js';
import { frequencyResponse } from '../../systems/response/frequency-response.js';
import type { Check } from '../contract/contract.js';
import { checkResidual } from './check.js';
import { checkSameSystem } from './systems.js';

/** A mode this far below the fastest one may be a rounded mode at 0. */
const NEARLY_ZERO = 1e-6;
/** Rounding in an ill-conditioned fit stays below this share of the peak, and a lost mode does not. */
const LOST_MODE = 1e-4;

/** In `R` and `C`, a point off the axes at the modulus of each eigenvalue of A that is not 0. */
export function pointsAmongModes<T>(A: Matrix<T>, context: Context = {}): Complex[] {
  const moduli = eigenvalues(A, context).map((mode) => C.abs(mode));
  const least = NEARLY_ZERO * maximum(moduli, 0);
  const radii = moduli.filter((modulus) => modulus > least);
  return (radii.length > 0 ? radii : [1]).map((radius) => ({ re: 0.6 * radius, im: 0.9 * radius }));
}

/**
 * `checkSameSystem` in `R` or `C` for a model without `E`, and also at the frequency of each of its
 * modes, in balanced units. So it notices a lost slow mode or weak channel, which one point may not.
 */
export function checkResponseAmongModes<T>(
  name: string,
  model: Model<T>,
  system: System<T>,
  context: Context = {},
): Check {
  const atOnePoint = checkSameSystem(name, model, system, context);
  if (!atOnePoint.holds) return atOnePoint;

  const { inputs, outputs } = balanceModel(model, context);
  const sizeOf = (G: Matrix<Complex>): number =>
    frobeniusNorm(G.map((z, i, j) => C.mul(z, C.fromNumber(inputs[j] / outputs[i]))));
  // A channel that holds only rounding would look like one in a small unit.
  const errorOf = (G: Matrix<Complex>, wanted: Matrix<Complex>): number => {
    const rounding = rankTolerance(model.A.rows) * frobeniusNorm(wanted);
    return sizeOf(G.sub(wanted).map((z) => (C.abs(z) > rounding ? z : C.zero)));
  };
  const points = pointsAmongModes(model.A, context);
  const found = frequencyResponse(system, points, context);
  const samples = frequencyResponse(model, points, context).flatMap((wanted, k) => {
    const value = found[k];
    return wanted
      ? [{ size: sizeOf(wanted), error: value ? errorOf(value, wanted) : Infinity }]
      : [];
  });
  const error = maximum(
    samples.map((sample) => sample.error),
    0,
  );
  const peak = maximum(
    samples.map((sample) => sample.size),
    0,
  );
  const residual = error && error / peak;
  return {
    name,
    holds: residual <= LOST_MODE || checkResidual(name, residual, context).holds,
    residual,
  };
}
