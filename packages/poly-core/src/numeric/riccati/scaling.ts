import { range, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { exponentOf, negated, rescale } from '../balancing/fit.js';
import { equalizeNorms } from '../balancing/osborne.js';
import { absolute, joinBlocks, type Dense } from '../dense/dense.js';
import { multiply } from '../dense/product.js';
import { equilibrate } from '../spectra/equilibration.js';
import type { DenseProblem } from './problem.js';

/** The exponents of the units of the state equations, the states, the inputs and the time. */
export interface Units {
  readonly equations: readonly number[];
  readonly states: readonly number[];
  readonly inputs: readonly number[];
  readonly time: number;
}

/** The same problem in other units. Its pencil keeps its structure, and nothing is rounded. */
export function inUnits(problem: DenseProblem, units: Units): DenseProblem {
  const { A, E, B, Q, R, N, discrete } = problem;
  const { equations, states, inputs, time } = units;
  return {
    A: rescale(A, equations, states, -time),
    E: E && rescale(E, equations, states),
    B: rescale(B, equations, inputs, -time),
    Q: rescale(Q, negated(states), states, -time),
    R: rescale(R, negated(inputs), inputs, -time),
    N: rescale(N, negated(states), inputs, -time),
    discrete,
  };
}

/** X and the gain in the given units, from those in the chosen ones. */
export function inGivenUnits(X: Dense, F: Dense, units: Units): { X: Dense; F: Dense } {
  const { equations, states, inputs } = units;
  return {
    X: rescale(X, equations, negated(equations)),
    F: rescale(F, negated(inputs), negated(states)),
  };
}

/**
 * Units that balance the Hamiltonian matrix [A, −G; −Q, −Aᴴ] by a symplectic similarity (Benner 2001),
 * so that X is not far from 1 in any state. G = B·R⁻¹·Bᴴ is judged by the moduli of its factors.
 */
export function chooseUnits(problem: DenseProblem, context: Context): Units {
  const size = problem.A.rows;
  const zeros = range(size).map(() => 0);
  const { rows, columns } = problem.E
    ? balanceDescriptor(problem.A, problem.E, context)
    : { rows: zeros, columns: zeros };
  const inputs = range(problem.B.columns).map(() => 0);
  const start = { equations: rows, states: columns, inputs, time: 0 };
  const scaled = inUnits(problem, start);

  const { A, G, Q } = hamiltonianModuli(scaled, context);
  // A common unit of all states moves X as a whole, which no single state's turn would do.
  const [a, g, q] = [A.norm() || 1, G.norm(), Q.norm()];
  const coupling = g > 0 && q > 0 ? Math.sqrt(g) * Math.sqrt(q) : a;
  const common = Math.round(exponentOf(g > 0 ? g / coupling : coupling / (q || a)) / 2);
  const H = joinBlocks([
    [A, G.scale(4 ** -common)],
    [Q.scale(4 ** common), A.transpose()],
  ]);
  const exponents = equalizeNorms(H, 2 * size, 0, context);
  const shifts = zeros.map((_, k) => common + Math.round((exponents[k] - exponents[size + k]) / 2));
  const time = problem.discrete ? 0 : exponentOf(H.norm() / Math.sqrt(2 * size));
  return shiftStates(problem, { ...start, time }, shifts, context);
}

/** Units in which the rows of E have a norm near 1, and the pencil is balanced. */
function balanceDescriptor(
  A: Dense,
  E: Dense,
  context: Context,
): { rows: number[]; columns: number[] } {
  const { rows, columns } = equilibrate([A, E], context);
  const common = exponentOf(rescale(E, rows, columns).norm() / Math.sqrt(E.rows));
  return { rows: rows.map((exponent) => exponent + common), columns };
}

/** Entries of the size of those of A − B·R⁻¹·Nᴴ, of G, and of Q − N·R⁻¹·Nᴴ. */
function hamiltonianModuli(
  problem: DenseProblem,
  context: Context,
): Record<'A' | 'G' | 'Q', Dense> {
  const [A, B, Q, N] = [problem.A, problem.B, problem.Q, problem.N].map(absolute);
  const sizes = sizesOfWeight(problem.R, context);
  sizes.forEach((size, j) => {
    // In discrete time the inverse is that of R + Bᴴ·X·B, and X is about Q.
    const cost = problem.discrete
      ? sum(range(B.rows).map((i) => B.abs(i, j) ** 2 * Q.abs(i, i)))
      : 0;
    const factor = size + cost > 0 ? 1 / Math.sqrt(size + cost) : 0;
    for (const M of [B, N]) M.columnBlock(j, j + 1).scale(factor);
  });
  const outer = (M: Dense, P: Dense): Dense => multiply(M, P.transpose(), context);
  return { A: A.add(outer(B, N)), G: outer(B, B), Q: Q.add(outer(N, N)) };
}

/** The dⱼ for which the rows of (Rᵢⱼ/√(dᵢ·dⱼ)) have norms near 1; 0 for a row of zeros. */
export function sizesOfWeight(R: Dense, context: Context): number[] {
  const { rows, columns } = equilibrate([R], context);
  const exponents = columns.map((column, j) => Math.round((column - rows[j]) / 2));
  const scaled = rescale(R, negated(exponents), exponents);
  return exponents.map((exponent, j) => scaled.rowBlock(j, j + 1).norm() * 4 ** -exponent);
}

/**
 * Multiplies the units of the states by powers of 2, which multiplies X(i, j) by those of i and j. Then
 * gives each input the unit in which its column [B; N; R] of the pencil has a norm near 1.
 */
export function shiftStates(
  problem: DenseProblem,
  units: Units,
  shifts: readonly number[],
  context: Context,
): Units {
  const [equations, states] = [units.equations, units.states].map((exponents) =>
    exponents.map((exponent, k) => exponent + shifts[k]),
  );
  const { B, N, R } = inUnits(problem, { ...units, equations, states });
  const inputs = sizesOfWeight(R, context).map((size, j) => {
    const [b, n] = [B, N].map((M) => M.columnBlock(j, j + 1).norm());
    return units.inputs[j] - exponentOf(Math.hypot(b, n, Math.sqrt(size)));
  });
  return { equations, states, inputs, time: units.time };
}
