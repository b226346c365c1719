import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { Model } from '../../algebra/state-space/model.js';
import { maximum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { C } from '../../numeric/fields/floats.js';
import { eigenvalues } from '../../numeric/orthogonal/eigenvalues.js';
import { rankTolerance } from '../../numeric/ranks/rank-rule.js';
import type { System } from '../../systems/forms/system.js';
import type { Check } from '../contract/contract.js';
import { checkNearlySameSystem } from './systems.js';

/** In `R` and `C`, a point off the axes at the modulus of each eigenvalue of A that is not 0. */
export function pointsAmongModes<T>(A: Matrix<T>, context: Context = {}): Complex[] {
  const moduli = eigenvalues(A, context).map((mode) => C.abs(mode));
  // An error δ splits a double eigenvalue at 0 by √δ.
  const least = Math.sqrt(rankTolerance(A.rows)) * maximum(moduli, 0);
  const radii = moduli.filter((modulus) => modulus > least);
  return (radii.length > 0 ? radii : [1]).map((radius) => ({ re: 0.6 * radius, im: 0.9 * radius }));
}

/**
 * `checkSameSystem` to half of the digits of a double. That passes the rounding of an ill-conditioned
 * fit to the model, but not a lost mode or channel.
 */
export function checkResponseAmongModes<T>(
  name: string,
  model: Model<T>,
  system: System<T>,
  context: Context = {},
): Check {
  return checkNearlySameSystem(name, model, system, context);
}
