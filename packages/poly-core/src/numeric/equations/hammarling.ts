import { fieldMatrix, type Matrix } from '../../algebra/matrices/matrix.js';
import type { PlainMatrix } from '../../algebra/scalars/plain-values.js';
import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { requireKnownOptions } from '../../base/options/known-options.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { rescale } from '../balancing/fit.js';
import { Dense, finiteNorm, joinBlocks } from '../dense/dense.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { applyRight } from '../dense/reflection.js';
import { triangularize } from '../reductions/triangularization.js';
import { balancedSchur, type BalancedSchur } from '../spectra/balanced-schur.js';
import { solveWithAdjoints, spansOf } from '../triangular/sylvester.js';
import { factorBlock, type BlockFactor } from './hammarling-block.js';
import { hasUniqueSolution } from './lyapunov.js';
import { sylvesterTerms } from './sylvester.js';
import { describePoint, isDiscrete, marginOf, type EquationOptions } from './time.js';

/**
 * The upper triangular R for which X = Rᴴ·R solves A·X + X·Aᴴ + B·Bᴴ = 0, or in discrete time
 * A·X·Aᴴ − X + B·Bᴴ = 0, in `R` or `C`. Hammarling's (1982) method forms neither B·Bᴴ nor X, so it
 * resolves eigenvalues of X down to ε²·‖X‖. Refuses with `assumption` if A is not stable.
 */
export function lyapunovFactor<T>(
  A: Matrix<T>,
  B: Matrix<T> | PlainMatrix<T>,
  options: EquationOptions = {},
  context: Context = {},
): Matrix<T> {
  requireKnownOptions('lyapunovFactor', options, ['time']);
  const inputs = fieldMatrix(A.field, B);
  requireSquare('A', A);
  requireShape('B', inputs, { rows: A.rows });
  const discrete = isDiscrete(A, options);
  const form = balancedSchur(Dense.of(A), undefined, context);
  requireStable(form, discrete, context);

  const { S, QH, rows } = form;
  const zeros = (count: number): number[] => new Array<number>(count).fill(0);
  let F = multiply(QH, rescale(Dense.of(inputs), rows, zeros(inputs.columns)), context);
  if (F.columns > F.rows) F = triangleOf(F.adjoint(), context).adjoint();
  const U = Dense.zeros(S.rows, S.rows, S.complex);
  if (F.columns > 0) inKernelMemory([S], (T) => factorTriangular(T, F, U, discrete, context));
  const R = rescale(triangleOf(multiply(U.adjoint(), QH, context), context), zeros(S.rows), rows);
  finiteNorm(R);
  return R.toMatrix(A.field);
}

function requireStable(form: BalancedSchur, discrete: boolean, context: Context): void {
  const margins = form.eigenvalues.map((z) => marginOf(z, discrete));
  if (margins.every((margin) => margin > 0) && hasUniqueSolution(form, discrete, context)) return;
  const worst = margins.reduce((best, margin, k) => (margin < margins[best] ? k : best), 0);
  const value = describePoint(form.eigenvalues[worst]);
  const place = margins[worst] > 0 ? 'within rounding error of' : 'on or beyond';
  throw new PolymatError(
    'assumption',
    `A must be stable, but its eigenvalue ${value} lies ${place} the stability boundary.`,
  );
}

/** The square R with Rᴴ·R = Mᴴ·M and no negative or complex diagonal entry. It overwrites a tall M. */
function triangleOf(M: Dense, context: Context): Dense {
  triangularize(M, false, context);
  for (let k = 0; k < M.columns; k++) {
    const [{ re, im }, length] = [M.get(k, k), M.abs(k, k)];
    if (length > 0) M.rowBlock(k, k + 1).scale(re / length, -im / length);
    M.set(k, k, length);
  }
  return M.rowBlock(0, M.columns);
}

/**
 * Fills in the block triangular U with X = U·Uᴴ for a Schur form T, from the last block column to
 * the first. Each leaves a smaller equation of the same kind, whose B it overwrites.
 */
function factorTriangular(T: Dense, B: Dense, U: Dense, discrete: boolean, context: Context): void {
  for (const { start, end } of spansOf([T], T.rows).reverse()) {
    poll(context, 'columns of a factor', T.rows - end, T.rows);
    const block = factorBlock(T.block(start, end, start, end), B.rowBlock(start, end), discrete);
    const { u, alpha, beta } = block;
    U.block(start, end, start, end).assign(u);

    const [leading, rest] = [T.block(0, start, 0, start), B.rowBlock(0, start)];
    const coupling = multiply(T.block(0, start, start, end), u);
    const column = discrete ? multiply(coupling, beta.adjoint()) : coupling.copy();
    addProduct(column, rest, alpha.adjoint()).scale(-1);
    solveWithAdjoints(sylvesterTerms(leading, beta, discrete), column, context);
    U.block(0, start, start, end).assign(column);

    if (!discrete) addProduct(rest, column, alpha, -1);
    else
      rest.assign(projectOut(joinBlocks([[addProduct(coupling, leading, column), rest]]), block));
  }
}

/** M·N, where the columns of N are an orthonormal basis of the null space of [β, α]. */
function projectOut(M: Dense, { alpha, beta }: BlockFactor): Dense {
  const { reflections } = triangularize(joinBlocks([[beta, alpha]]).adjoint(), false, {});
  reflections.forEach((H, k) => applyRight(M.columnBlock(k), H));
  return M.columnBlock(beta.rows);
}
