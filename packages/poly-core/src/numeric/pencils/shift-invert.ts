import { complement, maximum, range, tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { exponentOf, rescale, rescaleInPlace } from '../balancing/fit.js';
import { equalizeNorms } from '../balancing/osborne.js';
import { Dense } from '../dense/dense.js';
import type { DenseModel } from '../dense/dense-model.js';
import { multiply } from '../dense/product.js';
import { factorLu, solveLu } from '../orthogonal/lu.js';
import { rankTolerance } from '../ranks/rank-rule.js';

/** Points that are no simple numbers, from the unit of a balanced pencil down through its slow modes. */
const POINTS = /* @__PURE__ */ range(5).map((k) => Math.SQRT1_2 * 256 ** -k);
/** Each step of the power method gives a valid bound, and a few give a close one. */
const POWER_STEPS = 8;

/** C·(sE − A)⁻¹·B + D */
export interface DenseDescriptor extends DenseModel {
  readonly E: Dense;
}

/**
 * The balanced model with its equations multiplied by (σE − A)⁻¹, so that its pencil is
 * I + (s − σ)·M. The elimination errs only entry by entry, and leaves the staircase nothing to decide
 * but ranks of M. That suits a stiff circuit, in which no one scaling serves both E and A.
 *
 * `undefined` unless σE − A stays regular when each entry moves by the tolerance of its own size:
 * tolerance · ρ(|(σE − A)⁻¹|·(|σE| + |A|)) < 1 (Bauer 1966, Skeel 1979).
 */
export function shiftAndInvert(
  model: DenseDescriptor,
  context: Context,
): DenseDescriptor | undefined {
  const { A, B, C, D, E } = model;
  const size = A.rows;
  for (const point of POINTS) {
    const factors = factorLu(E.copy().scale(point).add(A, -1), context);
    if (!factors) continue;
    const inverse = solveLu(factors, Dense.identity(size, A.complex), context);
    const sizes = moduliOf(E).scale(point).add(moduliOf(A));
    const radius = perronBound(multiply(moduliOf(inverse), sizes, context), context);
    if (!(radius * rankTolerance(size, context) < 1)) continue;

    const M = solveLu(factors, E, context);
    const states = balanceStates(M, context);
    const unscaled = (count: number): number[] => tabulate(count, () => 0);
    return {
      E: M,
      A: M.copy().scale(point).add(Dense.identity(size, A.complex), -1),
      B: rescale(solveLu(factors, B, context), states, unscaled(B.columns)),
      C: rescale(C, unscaled(C.rows), states),
      D,
    };
  }
  return undefined;
}

/** Osborne's balancing in place. A state without a mass has a zero column, and its row is only kept small. */
function balanceStates(M: Dense, context: Context): number[] {
  const all = range(M.rows);
  const massive = all.filter((k) => M.columnBlock(k, k + 1).norm() > 0);
  const core = M.select(massive, massive);
  const exponents = equalizeNorms(core, core.rows, 0, context);
  const states = all.map((k) => exponents[massive.indexOf(k)] ?? 0);
  const balanced = rescale(M, states, states);
  const norm = core.norm() || 1;
  for (const k of complement(massive, M.rows))
    states[k] = Math.max(exponentOf(balanced.rowBlock(k, k + 1).norm() / norm), 0);
  rescaleInPlace(M, states, states);
  return states;
}

function moduliOf(M: Dense): Dense {
  const moduli = Dense.zeros(M.rows, M.columns, false);
  moduli.re.set(M.moduli().map(Math.abs));
  return moduli;
}

/** Collatz's upper bound on the spectral radius of a nonnegative matrix with a positive diagonal. */
function perronBound(M: Dense, context: Context): number {
  let x = Dense.zeros(M.rows, 1, false);
  x.re.fill(1);
  let bound = Infinity;
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = multiply(M, x, context);
    bound = maximum(range(M.rows).map((i) => next.abs(i, 0) / x.abs(i, 0)));
    x = next.scale(1 / next.norm());
  }
  return bound;
}
