import {
  combinations,
  frobeniusNorm,
  hermitianEigenvectors,
  Matrix,
  poll,
  pseudoInverse,
  range,
  svd,
  type Context,
} from '@polymat/poly-core';
import { withoutTolerance } from '../models/scaling.js';
import { eigenvectorOf, type EigenvectorSpace } from './eigenvector-space.js';

/** The sweeps end once one of them enlarges the volume by less than this share. */
const LEAST_GROWTH = 1e-3;

/** The first sweeps gain nearly all. Later ones converge only linearly. */
const MOST_SWEEPS = 30;

/** The columns of X that one step replaces, and its best choice for them, given those rows of X⁺. */
interface Step {
  readonly columns: readonly number[];
  best(Y: Matrix<number>): Matrix<number>;
}

/**
 * Well-conditioned unit eigenvectors, one from each space, starting from independent ones. Each step
 * maximizes |det X| over two columns: a conjugate pair, or any two real ones (Tits and Yang 1996). A
 * real one that is alone takes the step of Kautsky, Nichols and Van Dooren (1985), method 0. With
 * fewer vectors than states, X⁺ stands for X⁻¹, and the volume √det(XᵀX) still grows.
 */
export function robustEigenvectors(
  spaces: readonly EigenvectorSpace[],
  start: Matrix<number>,
  context: Context,
): Matrix<number> {
  const steps = stepsOf(spaces);
  const inverseOf = (X: Matrix<number>): Matrix<number> =>
    pseudoInverse(X, withoutTolerance(context, 0));
  let current = { X: start, Y: inverseOf(start) };
  let best = current;
  for (let count = 0; count < MOST_SWEEPS; count++) {
    poll(context, 'sweeps over the eigenvectors', count, MOST_SWEEPS);
    const { X, growth } = sweep(steps, current.X, current.Y, context);
    if (!Number.isFinite(growth)) break;
    current = { X, Y: inverseOf(X) };
    // The squared norm of X⁻¹ is the sum of the squared condition numbers of the poles.
    if (frobeniusNorm(current.Y) < frobeniusNorm(best.Y)) best = current;
    if (growth < 1 + LEAST_GROWTH) break;
  }
  return best.X;
}

/** Replacing the columns J by Z multiplies det X by det(Y_J·Z), and changes Y = X⁻¹ by that rank. */
function sweep(
  steps: readonly Step[],
  start: Matrix<number>,
  inverse: Matrix<number>,
  context: Context,
): { X: Matrix<number>; growth: number } {
  const vectors = range(start.columns).map((j) => start.column(j));
  let [Y, growth] = [inverse, 1];
  steps.forEach(({ columns, best }, done) => {
    poll(context, 'eigenvectors', done, steps.length);
    const rows = Y.selectRows(columns);
    const Z = best(rows);
    const coordinates = Y.mul(Z);
    const { adjugate, determinant } = adjugateOf(coordinates.selectRows(columns));
    const change = coordinates.map((c, i, j) => (i === columns[j] ? c - 1 : c));
    Y = Y.sub(change.mul(adjugate.mul(rows).scale(1 / determinant)));
    columns.forEach((column, j) => (vectors[column] = Z.column(j)));
    growth *= Math.abs(determinant);
  });
  return { X: start.map((_, i, j) => vectors[j][i]), growth };
}

/** Of a matrix of order 1 or 2. */
function adjugateOf(M: Matrix<number>): { adjugate: Matrix<number>; determinant: number } {
  const [a, b, c, d] = M.entries;
  if (M.rows === 1) return { adjugate: M.map(() => 1), determinant: a };
  return { adjugate: M.map((_, i, j) => [d, -b, -c, a][2 * i + j]), determinant: a * d - b * c };
}

function stepsOf(spaces: readonly EigenvectorSpace[]): Step[] {
  let end = 0;
  const placed = spaces.map((space) => ({
    space,
    columns: range(end, (end += space.parts.length)),
  }));
  const reals = placed.filter(({ columns }) => columns.length === 1);
  const pairs = placed.filter(({ columns }) => columns.length === 2);
  const groups = [...combinations(reals.length, Math.min(reals.length, 2))]
    .filter((group) => group.length > 0)
    .map((group) => group.map((k) => reals[k]));
  return [
    ...pairs.map(({ space, columns }): Step => ({ columns, best: (Y) => bestPair(space, Y) })),
    ...groups.map((group): Step => {
      const [S, T] = group.map(({ space }) => space.parts[0]);
      return {
        columns: group.flatMap(({ columns }) => columns),
        best: (Y) => (T ? bestTwoReals(S, T, Y) : bestReal(S, Y)),
      };
    }),
  ];
}

/** The K with det(Y·[S·c, T·d]) = cᵀ·K·d. */
function determinantForm(S: Matrix<number>, T: Matrix<number>, Y: Matrix<number>): Matrix<number> {
  const [left, right] = [Y.mul(S), Y.mul(T)];
  return Matrix.build(
    S.field,
    S.columns,
    T.columns,
    (i, j) => left.get(0, i) * right.get(1, j) - left.get(1, i) * right.get(0, j),
  );
}

function bestTwoReals(S: Matrix<number>, T: Matrix<number>, Y: Matrix<number>): Matrix<number> {
  const { U, V } = svd(determinantForm(S, T, Y));
  return S.mul(U.sliceColumns(0, 1)).beside(T.mul(V.sliceColumns(0, 1)));
}

function bestPair(space: EigenvectorSpace, Y: Matrix<number>): Matrix<number> {
  const K = determinantForm(space.parts[0], space.parts[1], Y);
  const { eigenvalues, V } = hermitianEigenvectors(K.add(K.transpose()));
  const last = eigenvalues.length - 1;
  return eigenvectorOf(space, V.selectColumns([eigenvalues[last] > -eigenvalues[0] ? last : 0]));
}

/** The projection of the normal of all other columns. */
function bestReal(S: Matrix<number>, Y: Matrix<number>): Matrix<number> {
  const c = Y.mul(S).transpose();
  return S.mul(c.scale(1 / frobeniusNorm(c)));
}
