import type { Complex } from '../../algebra/fields/field.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { Dense, joinBlocks } from '../dense/dense.js';
import { addProduct } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { marginOf } from '../equations/time.js';
import { withInfinite } from '../orthogonal/generalized-schur.js';
import { solveSquare } from '../orthogonal/lu.js';
import { moveToEnd } from '../qz/reordering.js';
import { schurBlocks } from '../qz/schur-form.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { noBorder, type Bordered } from '../reductions/bordered.js';
import { applyAdjoint, triangularize } from '../reductions/triangularization.js';
import { complexes } from '../scalars/arithmetic.js';
import type { DenseProblem } from './problem.js';

export type Method = 'hamiltonian' | 'pencil';

/** The eigenvalues of the problem, and the X from their stable half if that could be had. */
export interface Subspace {
  readonly eigenvalues: Complex[];
  /** Whether half of them are stable, and each is nearer to a partner than to its own mirror image. */
  readonly isSplit: boolean;
  readonly X: Dense | null;
}

/**
 * An error δ moves an eigenvalue of a Jordan block of size k by about δ^(1/k). One that is farther from
 * the boundary than a block of size 4 would put it, in a balanced problem, is taken to be off it.
 */
export const NEAR_BOUNDARY = /* @__PURE__ */ rankTolerance(1) ** (1 / 4);

/** X = U₂·(E·U₁)⁻¹, where [U₁; U₂] spans the stable deflating subspace. */
export function stableSubspace(problem: DenseProblem, method: Method, context: Context): Subspace {
  const { discrete, E } = problem;
  const size = problem.A.rows;
  const form =
    method === 'pencil' ? extendedPencil(problem, context) : hamiltonian(problem, context);
  const blocks = withInfinite(form, schurBlocks(form, context));
  const eigenvalues = blocks.flat();
  if (!isSplit(eigenvalues, discrete)) return { eigenvalues, isSplit: false, X: null };
  try {
    moveToEnd(form, blocks, ([z]) => !(marginOf(z, discrete) > 0), context);
  } catch (error) {
    if (!(error instanceof PolymatError && error.code === 'no-convergence')) throw error;
    return { eigenvalues, isSplit: false, X: null };
  }
  const UH = form.E ? form.C.columnBlock(0, size).adjoint() : form.B.rowBlock(0, size);
  const first = UH.columnBlock(0, size);
  const left = E ? multiply(first, E.adjoint(), context) : first;
  return { eigenvalues, isSplit: true, X: solveSquare(left, UH.columnBlock(size), context) };
}

/** [A − B·R⁻¹·Nᴴ, −B·R⁻¹·Bᴴ; N·R⁻¹·Nᴴ − Q, −(A − B·R⁻¹·Nᴴ)ᴴ] (Laub 1979) */
function hamiltonian({ A, B, Q, R, N }: DenseProblem, context: Context): Bordered {
  const zero = Dense.zeros(A.rows, A.rows, A.complex);
  const H = joinBlocks([
    [A, zero],
    [negative(Q), negative(A.adjoint())],
  ]);
  const gains = solveSquare(R, joinBlocks([[N.adjoint(), B.adjoint()]]), context);
  if (!gains) throw singularWeight();
  addProduct(H, joinBlocks([[B], [negative(N)]]), gains, -1);
  return { ...noBorder(H), A: H, B: Dense.identity(H.rows, H.complex) };
}

/**
 * The conditions of optimality for the state, the costate and the input, with the input eliminated by
 * a QR factorization of its column. Neither R nor A is inverted (Van Dooren 1981; Arnold and Laub 1984).
 *
 *     continuous  [A, 0, B; −Q, −Aᴴ, −N; Nᴴ, Bᴴ, R] − s·[E, 0, 0; 0, Eᴴ, 0; 0, 0, 0]
 *     discrete    [A, 0, B; −Q, Eᴴ, −N; Nᴴ, 0, R] − z·[E, 0, 0; 0, Aᴴ, 0; 0, −Bᴴ, 0]
 */
function extendedPencil(problem: DenseProblem, context: Context): Bordered {
  const { A, B, Q, R, N, discrete, E = Dense.identity(A.rows, A.complex) } = problem;
  const [zero, flat] = [A.rows, B.columns].map((rows) => Dense.zeros(rows, A.rows, A.complex));
  const [AH, BH, EH] = [A, B, E].map((M) => M.adjoint());
  // With the rows of R first, a reflection for a heavy weight all but keeps the other rows.
  const rows = joinBlocks([
    [N.adjoint(), discrete ? flat : BH, flat, discrete ? negative(BH) : flat],
    [A, zero, E, zero],
    [negative(Q), discrete ? EH : negative(AH), zero, discrete ? AH : EH],
  ]);
  const size = 2 * A.rows;
  const { reflections } = triangularize(joinBlocks([[R], [B], [negative(N)]]), true, context);
  applyAdjoint(reflections, rows, context);
  const [M, L] = [0, size].map((left) => rows.block(R.rows, rows.rows, left, left + size).copy());
  return { ...noBorder(M), A: M, E: L, C: Dense.identity(size, A.complex) };
}

function negative(M: Dense): Dense {
  return M.copy().scale(-1);
}

/**
 * The spectrum is symmetric about the boundary. A simple eigenvalue on it is its own mirror image, on
 * whichever side rounding has put it.
 */
function isSplit(eigenvalues: readonly Complex[], discrete: boolean): boolean {
  const stable = eigenvalues.filter((z) => marginOf(z, discrete) > 0);
  const unstable = eigenvalues.filter((z) => marginOf(z, discrete) < 0);
  if (2 * stable.length !== eigenvalues.length || unstable.length !== stable.length) return false;
  return stable.every((z) => {
    if (marginOf(z, discrete) > NEAR_BOUNDARY) return true;
    const image = complexes.conjugate(discrete ? complexes.inv(z) : complexes.neg(z));
    const distance = (w: Complex): number => complexes.abs(complexes.sub(w, image));
    return unstable.some((w) => distance(w) < distance(z));
  });
}

export function singularWeight(): PolymatError {
  return new PolymatError(
    'singular',
    'In continuous time the weight R must be invertible. Give each input a cost, however small.',
  );
}
