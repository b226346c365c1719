import {
  complement,
  hermite,
  Matrix,
  poll,
  Polynomial,
  PolynomialMatrix,
  range,
  seededRandom,
  type Context,
} from '@polymat/poly-core';
import { primeImage } from './prime-image.js';
import { randomColumnMixer } from './projection.js';

/** U·A·V is diagonal, and starts with the invariants. */
export interface SmithDecomposition<T> {
  readonly invariants: Polynomial<T>[];
  readonly U: PolynomialMatrix<T>;
  readonly V: PolynomialMatrix<T>;
}

/** An echelon form whose every row is a multiple of its pivot: diag(diagonal)·rows. */
interface SplitRows<T> {
  readonly diagonal: Polynomial<T>[];
  readonly rows: Polynomial<T>[][];
}

/** Sizes of the mixing coefficients to try. Small ones keep the transforms short. */
const MAGNITUDES = [0, 1, 1, 3, 3, 9, 99, 9999];

/**
 * The Smith form with its transforms. For almost every constant R, the Hermite form of A·R is
 * S·T with a unit triangular T, so that V = R·T⁻¹. One Hermite form keeps the numbers as short
 * as they can be; each further one would multiply their length.
 */
export function smithDecomposition<T>(
  A: PolynomialMatrix<T>,
  context: Context,
): SmithDecomposition<T> {
  if (A.rows < A.columns) return transposed(smithDecomposition(A.transpose(), context));
  const R = PolynomialMatrix.of(chooseMixer(A, context));
  const { invariants, U, V } = alternate(times(A, R, context), context);
  return { invariants, U, V: times(R, V, context) };
}

/** Tries the candidates modulo a prime. A wrong choice costs further Hermite forms, no more. */
function chooseMixer<T>(A: PolynomialMatrix<T>, context: Context): Matrix<T> {
  const image = primeImage(A, context);
  const identity = Matrix.identity(A.field, A.columns);
  if (!image) return identity;
  for (const [k, magnitude] of MAGNITUDES.entries()) {
    const seed = { seed: (context.seed ?? 1) + k };
    const mixer = randomColumnMixer(image.field, A.columns, magnitude, seededRandom(seed));
    const { H, pivots } = hermite(image.mul(mixer, context), {}, context);
    const split = splitRows(H, pivots);
    if (split && firstBreak(split.diagonal) < 0) {
      return randomColumnMixer(A.field, A.columns, magnitude, seededRandom(seed));
    }
  }
  return identity;
}

/**
 * Hermite forms of the rows and of the columns in turn (Kannan and Bachem). Each round lowers the
 * degree of the first pivot that is not yet final, or makes it final.
 */
function alternate<T>(A: PolynomialMatrix<T>, context: Context): SmithDecomposition<T> {
  const { field } = A;
  let [U, V] = [A.rows, A.columns].map((size) => PolynomialMatrix.identity(field, size));
  let M = A;
  let isTransposed = false;
  for (let round = 0; ; round++) {
    poll(context, 'Hermite forms', round);
    const form = hermite(M, {}, context);
    U = times(form.U, U, context);
    const split = splitRows(form.H, form.pivots);
    if (!split) {
      [M, U, V] = [form.H.transpose(), V.transpose(), U.transpose()];
      isTransposed = !isTransposed;
      continue;
    }
    V = times(V, clearingTransform(form.H, split.rows, form.pivots, context), context);
    const broken = firstBreak(split.diagonal);
    if (broken < 0) {
      const decomposition = { invariants: split.diagonal, U, V };
      return isTransposed ? transposed(decomposition) : decomposition;
    }
    // With the later columns added to it, this one has their gcd as its next pivot.
    const addLater = PolynomialMatrix.identity(field, M.columns).map((entry, i, j) =>
      j === broken && i > j ? Polynomial.one(field) : entry,
    );
    M = PolynomialMatrix.diagonal(field, split.diagonal, M).mul(addLater, context);
    V = V.mul(addLater, context);
  }
}

/** The pivots count from 1. */
function splitRows<T>(H: PolynomialMatrix<T>, pivots: readonly number[]): SplitRows<T> | undefined {
  const diagonal = pivots.map((pivot, i) => H.get(i, pivot - 1));
  const divisions = diagonal.map((pivot, i) => H.row(i).map((entry) => entry.divide(pivot)));
  if (divisions.flat().some(({ remainder }) => !remainder.isZero())) return undefined;
  return { diagonal, rows: divisions.map((row) => row.map(({ quotient }) => quotient)) };
}

/** The first position whose entry does not divide all the later ones, or −1. */
function firstBreak<T>(diagonal: readonly Polynomial<T>[]): number {
  return diagonal.findIndex((entry, k) => !diagonal.slice(k + 1).every((p) => entry.divides(p)));
}

/** The V with rows·V = [I, 0], by back substitution on rows whose pivots are ones. */
function clearingTransform<T>(
  { field, columns }: PolynomialMatrix<T>,
  rows: readonly Polynomial<T>[][],
  pivots: readonly number[],
  context: Context,
): PolynomialMatrix<T> {
  const positions = pivots.map((pivot) => pivot - 1);
  const order = [...positions, ...complement(positions, columns)];
  const V = PolynomialMatrix.identity(field, columns).selectColumns(order).toArray();
  const isUsed = (j: number): boolean =>
    rows.some((row, i) => positions[i] < j && !row[j].isZero());
  // Rows that no other row uses are substituted together, in one product.
  const used = range(rows.length).filter((i) => isUsed(positions[i]));
  for (const group of [...used.toReversed().map((i) => [i]), complement(used, rows.length)]) {
    const tails = PolynomialMatrix.build(field, group.length, columns, (k, j) =>
      j > positions[group[k]] ? rows[group[k]][j].neg() : Polynomial.zero(field),
    );
    const terms = tails.mul(PolynomialMatrix.from(field, V, columns), context);
    group.forEach((i, k) => (V[positions[i]] = terms.row(k).with(i, Polynomial.one(field))));
  }
  return PolynomialMatrix.from(field, V, columns);
}

/** The entries of transforms are long, so a product by the identity is worth skipping. */
function times<T>(
  X: PolynomialMatrix<T>,
  Y: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  if (X.isIdentity()) return Y;
  return Y.isIdentity() ? X : X.mul(Y, context);
}

function transposed<T>({ invariants, U, V }: SmithDecomposition<T>): SmithDecomposition<T> {
  return { invariants, U: V.transpose(), V: U.transpose() };
}
