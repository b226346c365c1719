import { lostToRounding } from '../../base/runtime/error.js';
import { Dense, joinBlocks } from '../dense/dense.js';
import { multiply } from '../dense/product.js';
import { solveSquare } from '../orthogonal/lu.js';
import { accumulate, triangularize } from '../reductions/triangularization.js';
import { complexes } from '../scalars/arithmetic.js';

/**
 * The factor u of the solution u·uᴴ for one diagonal block t and its rows b, with the quotients that
 * satisfy u·α = b and u·β = t·u. They are found without an inverse of u, which may be singular, and
 * β + βᴴ + α·αᴴ = 0, or in discrete time β·βᴴ + α·αᴴ = I, holds to working precision.
 */
export interface BlockFactor {
  readonly u: Dense;
  readonly alpha: Dense;
  readonly beta: Dense;
}

export function factorBlock(t: Dense, b: Dense, discrete: boolean): BlockFactor {
  if (t.rows === 1) return factorScalar(t, b, discrete);
  return discrete ? factorDiscretePair(t, b) : factorPair(t, b);
}

function factorScalar(t: Dense, b: Dense, discrete: boolean): BlockFactor {
  const size = t.abs(0, 0);
  const root = Math.sqrt(discrete ? (1 - size) * (1 + size) : -2 * t.get(0, 0).re);
  const [length, direction] = factorRows(b);
  return { u: length.scale(1 / root), alpha: direction.scale(root), beta: t };
}

/**
 * For a real t with trace −τ and determinant δ², Cayley and Hamilton's theorem gives the solution
 * F·Fᵀ with F = [b, adj(t)·b/δ]/√(2τ). Then F·[√(2τ)·I; 0] = b and F·[−τ·I, δ·I; −δ·I, 0] = t·F, and
 * F = u·P with orthonormal rows P carries these two over to u.
 */
function factorPair(t: Dense, b: Dense): BlockFactor {
  const inputs = b.columns;
  const entry = (i: number, j: number): number => t.get(i, j).re;
  const tau = -(entry(0, 0) + entry(1, 1));
  const delta = Math.sqrt(entry(0, 0) * entry(1, 1) - entry(0, 1) * entry(1, 0));
  const adjugate = t.copy().shift(complexes.fromNumber(tau)).scale(-1);
  const root = Math.sqrt(2 * tau);
  const [u, P] = factorRows(joinBlocks([[b, multiply(adjugate, b).scale(1 / delta)]]));
  const [first, second] = [P.columnBlock(0, inputs), P.columnBlock(inputs)];
  const mixed = multiply(first, second.adjoint());
  const beta = multiply(first, first.adjoint())
    .scale(-tau)
    .add(mixed, delta)
    .add(mixed.adjoint(), -delta);
  return { u: u.scale(1 / root), alpha: first.copy().scale(root), beta };
}

/**
 * The Cayley transform (t − I)·(t + I)⁻¹ with √2·(t + I)⁻¹·b has the same solution in continuous
 * time. So has that of −t, and the sign with a positive trace keeps t + I far from singular.
 */
function factorDiscretePair(t: Dense, b: Dense): BlockFactor {
  const sign = t.get(0, 0).re + t.get(1, 1).re < 0 ? -1 : 1;
  const transform = (M: Dense, N: Dense): Dense[] => {
    const right = joinBlocks([[M.copy().shift(complexes.neg(complexes.one)), N]]);
    const both = solveSquare(M.copy().shift(complexes.one), right, {});
    if (!both) throw lostToRounding('The factor of the Lyapunov solution');
    return [both.columnBlock(0, 2), both.columnBlock(2).scale(Math.SQRT2)];
  };
  const [continuous, inputs] = transform(t.copy().scale(sign), b);
  const { u, alpha, beta } = factorPair(continuous, inputs);
  // The inverse transform of β is the negative of the transform of −β.
  const [negative, restored] = transform(beta.scale(-1), alpha);
  return { u, alpha: restored, beta: negative.scale(-sign) };
}

/** The square L, and the P with orthonormal rows, of M = L·P for a wide M. */
function factorRows(M: Dense): [Dense, Dense] {
  const R = M.adjoint();
  const { reflections } = triangularize(R, false, {});
  const P = accumulate(reflections, Dense.identity(M.rows, M.complex, M.columns), {});
  return [R.rowBlock(0, M.rows).adjoint(), P];
}
