import { range, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { addProduct } from '../dense/kernels.js';
import { solveInSchurBasis } from '../equations/lyapunov.js';
import { marginOf } from '../equations/time.js';
import { spectrum } from '../orthogonal/eigenvalues.js';
import { balancedSchur } from '../spectra/balanced-schur.js';
import { changeOfGain, type Iterate } from './newton.js';
import type { DenseProblem } from './problem.js';
import { NEAR_BOUNDARY } from './subspace.js';

/**
 * At a double root a Newton step goes half the way. Twice that reaches the boundary, and twice again
 * passes it safely.
 */
const OVERSHOOT = 4;
/**
 * The roundings, beside one for each state, by which the data and the Schur form may move a pole.
 * Hidden modes on the boundary of small seeded plants came out within 20.
 */
const POLE_ROUNDINGS = 100;

/**
 * Whether the closed loop is stable by more than the error of X. Rounding splits a double eigenvalue
 * on the boundary by √ε, and one half then looks stable. A threshold that large would refuse the slow
 * poles of stiff plants, so X itself is moved, as far as its residual and rounding errors allow.
 */
export function isOffBoundary(problem: DenseProblem, solution: Iterate, context: Context): boolean {
  const { B, E, discrete } = problem;
  const loop = solution.loop();
  const margins = loop.eigenvalues.map((z) => marginOf(z, discrete));
  const roundoff = (margins.length + POLE_ROUNDINGS) * Number.EPSILON;
  if (!margins.every((margin, k) => margin > roundoff * loop.scales[k])) return false;
  if (margins.every((margin) => margin > NEAR_BOUNDARY)) return true;

  const uncertainty = solveInSchurBasis(loop, boundOfResidual(solution), discrete, context);
  const change = changeOfGain(problem, solution, uncertainty, context);
  if (!change) return false;
  return [-OVERSHOOT, OVERSHOOT].every((factor) => {
    const moved = addProduct(solution.closed.copy(), B, change, factor);
    const poles = E ? balancedSchur(moved, E, context).eigenvalues : spectrum(moved, context);
    return poles.every((z) => marginOf(z, discrete) > 0);
  });
}

/**
 * A diagonal D with −D ≤ P ≤ D for the true residual P, by Gershgorin's theorem in the units where the
 * terms have a diagonal of ones. The Lyapunov operator of a stable loop keeps that order.
 */
function boundOfResidual({ residual, terms }: Iterate): Dense {
  const states = range(residual.rows);
  const units = states.map((k) => Math.sqrt(terms.abs(k, k)));
  const D = Dense.zeros(states.length, states.length, residual.complex);
  for (const i of states) {
    const bound = (j: number): number => residual.abs(i, j) + Number.EPSILON * terms.abs(i, j);
    D.set(i, i, units[i] * sum(states.map((j) => (units[j] > 0 ? bound(j) / units[j] : 0))));
  }
  return D;
}
