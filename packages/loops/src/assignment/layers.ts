import {
  C as complexes,
  decideRank,
  frobeniusNorm,
  lostToRounding,
  Matrix,
  mergeRootClusters,
  nearestPowerOfTwo,
  poll,
  leastSquares,
  R,
  range,
  roundingLevel,
  seededRandom,
  singularValues,
  type Complex,
  type Context,
} from '@polymat/poly-core';
import { withoutTolerance } from '../models/scaling.js';
import {
  actuationOf,
  eigenvectorOf,
  eigenvectorSpace,
  orthogonalComplement,
  realBlock,
  type Actuation,
  type EigenvectorSpace,
  type RealPair,
} from './eigenvector-space.js';
import { robustEigenvectors } from './tits-yang.js';

/** Poles with independent eigenvectors X, and those that have to wait. */
interface Layer {
  readonly spaces: EigenvectorSpace[];
  readonly X: Matrix<number>;
  readonly waiting: Complex[];
}

/**
 * The F that gives A − B·F all its poles, for a controllable pair. As many poles as can have
 * independent eigenvectors get well-conditioned ones. Their span is then deflated, and the further
 * copies of a pole are placed in what is left, which keeps the Jordan chains short.
 */
export function assignByLayers(
  given: RealPair,
  poles: readonly Complex[],
  context: Context,
): Matrix<number> {
  const order = given.A.rows;
  const inputUnits = range(given.B.columns).map((j) =>
    nearestPowerOfTwo(frobeniusNorm(given.B.selectColumns([j])) || 1),
  );
  let { A, B } = { A: given.A, B: given.B.map((b, _, j) => b / inputUnits[j]) };
  const norm = frobeniusNorm(B);
  let toRest = Matrix.identity(R, order);
  let F = Matrix.zeros(R, B.columns, order);
  for (let waiting = mostRepeatedFirst(poles); waiting.length > 0;) {
    poll(context, 'poles', order - A.rows, order);
    const actuation = actuationOf(B, norm, context);
    const layer = nextLayer(A, actuation, waiting, context);
    const X = actuation.rank > 1 ? robustEigenvectors(layer.spaces, layer.X, context) : layer.X;
    F = F.add(gainOn(X, A, actuation, layer.spaces, context).mul(toRest, context));
    if (!Number.isFinite(frobeniusNorm(F))) throw lostToRounding('A gain with these poles');

    const rest = orthogonalComplement(X, context);
    const project = (M: Matrix<number>): Matrix<number> => rest.transpose().mul(M, context);
    [A, B, toRest] = [project(A.mul(rest, context)), project(B), project(toRest)];
    waiting = layer.waiting;
  }
  return F.map((f, i) => f / inputUnits[i]);
}

/** One of each conjugate pair. Poles whose polynomial is that of a multiple one, in doubles, become it. */
function mostRepeatedFirst(given: readonly Complex[]): Complex[] {
  const source = { size: given.length, normAt: complexes.abs };
  const poles = mergeRootClusters(given, source, { tolerance: roundingLevel(given.length) });
  const copies = (pole: Complex): number =>
    poles.filter((other) => complexes.equals(other, pole)).length;
  return poles
    .filter(({ im }) => im >= 0)
    .sort((a, b) => copies(b) - copies(a) || b.im - a.im || b.re - a.re);
}

/**
 * Random vectors of the spaces are independent if any are, so taking each one that keeps the rank full
 * gives a largest layer. One input leaves no choice, and each pole is then deflated on its own, which
 * is backward stable however ill-conditioned the eigenvectors are.
 */
function nextLayer(
  A: Matrix<number>,
  actuation: Actuation,
  poles: readonly Complex[],
  context: Context,
): Layer {
  const random = seededRandom(context);
  const spaces: EigenvectorSpace[] = [];
  const waiting: Complex[] = [];
  let X = Matrix.zeros(R, A.rows, 0);
  for (const pole of poles) {
    poll(context, 'eigenvector spaces', spaces.length, poles.length);
    const copies = spaces.filter((space) => complexes.equals(space.pole, pole));
    if ((actuation.rank === 1 ? spaces : copies).length === actuation.rank) {
      waiting.push(pole);
      continue;
    }
    const space = copies[0] ?? eigenvectorSpace(A, actuation, pole, context);
    const c = Matrix.build(R, space.parts[0].columns, 1, random.normal);
    const grown = X.beside(eigenvectorOf(space, c.scale(1 / frobeniusNorm(c))));
    if (spaces.length > 0 && !hasFullRank(grown, context)) {
      waiting.push(pole);
      continue;
    }
    spaces.push(space);
    X = grown;
  }
  return { spaces, X, waiting };
}

function hasFullRank(X: Matrix<number>, context: Context): boolean {
  const question = { subject: 'the eigenvectors', size: X.rows };
  return decideRank(singularValues(X, context), question, context) === X.columns;
}

/** The F with (A − B·F)·X = X·Λ that vanishes on the orthogonal complement of X. */
function gainOn(
  X: Matrix<number>,
  A: Matrix<number>,
  { inverse }: Actuation,
  spaces: readonly EigenvectorSpace[],
  context: Context,
): Matrix<number> {
  const [first, ...others] = spaces.map(({ pole }) => realBlock(pole));
  const missing = A.mul(X, context).sub(X.mul(first.directSum(...others), context));
  const FX = inverse.mul(missing, context);
  return leastSquares(X.transpose(), FX.transpose(), withoutTolerance(context, 0)).transpose();
}
