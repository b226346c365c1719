import { lazy } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { absolute, type Dense } from '../dense/dense.js';
import { symmetrize } from '../dense/hermitian.js';
import { addProduct } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { solveInSchurBasis } from '../equations/lyapunov.js';
import { marginOf } from '../equations/time.js';
import { solveSquare } from '../orthogonal/lu.js';
import { balancedSchur, sandwich, type BalancedSchur } from '../spectra/balanced-schur.js';
import type { DenseProblem } from './problem.js';

/** A Hermitian X, with what follows from it. */
export interface Iterate {
  readonly X: Dense;
  readonly F: Dense;
  /** A − B·F */
  readonly closed: Dense;
  /** The left side of the equation. */
  readonly residual: Dense;
  /** The sum of the moduli of its terms, of which its rounding error is a small multiple of ε. */
  readonly terms: Dense;
  /** The norm of the residual over that of the terms. */
  readonly error: number;
  /** The Schur form of the adjoint of the closed loop. */
  readonly loop: () => BalancedSchur;
}

/** An error below this lies where Newton's method converges quadratically, until rounding stops it. */
export const ACCEPTABLE = Math.sqrt(Number.EPSILON);
/** Far from the solution a step only halves the error, and these make up for half the digits. */
const MOST_STEPS = 26;

/**
 * W⁻¹·(Bᴴ·Y·M + P), where W is R, or in discrete time R + Bᴴ·X·B; `null` if W is singular. A missing M
 * is the identity. The gain has this form, and so has its derivative.
 */
function weighted(
  { B, R, discrete }: DenseProblem,
  X: Dense,
  { Y, M, P }: { readonly Y: Dense; readonly M?: Dense; readonly P?: Dense },
  context: Context,
): Dense | null {
  const BH = B.adjoint();
  const W = discrete ? sandwich(BH, X, B, context).add(R) : R;
  const coupling = M ? sandwich(BH, Y, M, context) : multiply(BH, Y, context);
  const quotient = solveSquare(W, P ? coupling.add(P) : coupling, context);
  return quotient && Number.isFinite(quotient.norm()) ? quotient : null;
}

/** The change of the gain for a change of X, to first order. */
export function changeOfGain(
  problem: DenseProblem,
  { X, closed }: Iterate,
  change: Dense,
  context: Context,
): Dense | null {
  return weighted(problem, X, { Y: change, M: problem.discrete ? closed : problem.E }, context);
}

/** `null` if X has no gain, or a term is past the range of doubles. */
export function evaluate(problem: DenseProblem, X: Dense, context: Context): Iterate | null {
  const { A, E, B, Q, R, N, discrete } = problem;
  const F = weighted(problem, X, { Y: X, M: discrete ? A : E, P: N.adjoint() }, context);
  if (!F) return null;
  // The residual in terms of the closed loop is stationary in F, whose rounding errors so drop out.
  const closed = addProduct(A.copy(), B, F, -1);
  const sumOfTerms = (of: (M: Dense) => Dense, sign: number): Dense => {
    const [x, a, f, e] = [of(X), of(closed), of(F), E && of(E)];
    const xe = e ? multiply(x, e, context) : x;
    const total = sandwich(f.adjoint(), of(R), f, context).add(of(Q));
    addProduct(total, of(N), f, 2 * sign);
    if (!discrete) total.add(multiply(a.adjoint(), xe, context), 2);
    else
      total
        .add(sandwich(a.adjoint(), x, a, context))
        .add(e ? multiply(e.adjoint(), xe, context) : x, sign);
    return symmetrize(total);
  };
  const [residual, terms] = [sumOfTerms((M) => M, -1), sumOfTerms(absolute, 1)];
  if (!Number.isFinite(terms.norm())) return null;
  // The balanced data have a norm near 1. Beside them, an X that should be 0 is not measured by itself.
  const error = residual.norm() / Math.max(terms.norm(), Number.EPSILON ** 2);
  const loop = lazy(() => balancedSchur(closed.adjoint(), E?.adjoint(), context));
  return { X, F, closed, residual, terms, error, loop };
}

function isStabilizing({ loop }: Iterate, discrete: boolean): boolean {
  return loop().eigenvalues.every((z) => marginOf(z, discrete) > 0);
}

/**
 * Newton's method (Kleinman 1968; Hewer 1971). Each correction solves the Lyapunov equation of the
 * closed loop, with the residual as its constant term.
 */
export function refine(problem: DenseProblem, start: Iterate, context: Context): Iterate {
  const { discrete } = problem;
  let current = start;
  for (let step = 0; step < MOST_STEPS && current.error > Number.EPSILON; step++) {
    poll(context, 'Newton steps', step);
    if (!isStabilizing(current, discrete)) break;
    const correction = solveInSchurBasis(current.loop(), current.residual, discrete, context);
    const next = evaluate(problem, correction.add(current.X), context);
    if (!next) break;
    const hasStalled = current.error <= ACCEPTABLE && next.error > current.error / 2;
    if (hasStalled) return next.error < current.error ? next : current;
    current = next;
  }
  return current;
}
