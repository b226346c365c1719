import {
  ascending,
  constantRank,
  cramer,
  echelon,
  Matrix,
  normalRank,
  poll,
  PolymatError,
  Polynomial,
  PolynomialMatrix,
  range,
  requireWithinLimit,
  type Context,
  type CramerSolution,
} from '@polymat/poly-core';
import { flattenRow, unflattenRow, type RowDivisor } from './sylvester.js';

/** A divisor from the generalized Bezoutian matrix. Bitmead et al. (1978), theorems 4 to 6. */
export function divisorByBezoutian<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
): RowDivisor<T> {
  const orders = [
    [A, B],
    [B, A],
  ].filter(([C]) => C.isSquare() && normalRank(C, context) === C.rows);
  if (orders.length === 0) throw assumption('needs A or B to be square and nonsingular');
  const degree = Math.max(A.degree, B.degree, 0);
  const [C, D] =
    orders.find(([M]) => constantRank(M.coefficient(degree), context) === M.rows) ?? orders[0];
  const { field } = C;
  requireWithinLimit('dimension', degree * C.rows * (D.rows + 1), 'The Bezoutian matrix', context);
  if (constantRank(C.coefficient(degree), context) === C.rows) {
    return regularDivisor(C, D, degree, context);
  }

  // With s = σ + 1/w, the leading coefficient of C becomes C(σ). The indices stay the same.
  const origin = regularPoint(C, context);
  const [forward, back] = [field.neg(origin), origin].map((a) => Polynomial.linear(field, a));
  const [Cbar, Dbar] = [C, D].map((M) => M.map((p) => p.compose(forward).reverse(degree)));
  const { R, indices } = regularDivisor(Cbar, Dbar, degree, context);
  const degrees = R.rowDegrees();
  return { R: R.map((p, i) => p.reverse(degrees[i]).compose(back)), indices };
}

/** For a C whose coefficient of that degree is nonsingular. */
function regularDivisor<T>(
  C: PolynomialMatrix<T>,
  D: PolynomialMatrix<T>,
  degree: number,
  context: Context,
): RowDivisor<T> {
  const { field, columns: width } = C;
  const flatten = (M: PolynomialMatrix<T>): Matrix<T> =>
    Matrix.from(
      field,
      M.toArray().map((row) => flattenRow(row, degree)),
      (degree + 1) * width,
    );
  const bezoutian = flatten(bezoutianForm(C, D, context));

  const { R, pivots } = echelon(flatten(C).above(bezoutian), context);
  const rows = range(width).map((j) => {
    const last = pivots.findLastIndex((pivot) => pivot % width === j);
    return unflattenRow(field, R.row(last), width);
  });
  const independent = echelon(bezoutian.transpose(), context).pivots;
  const indices = range(D.rows).map((i) => independent.filter((at) => at % D.rows === i).length);
  return { R: PolynomialMatrix.from(field, rows, width), indices: ascending(indices) };
}

/**
 * The coefficients of (a(x)·D(y) − N(x)·C(y)) / (x − y), from the highest power of x down, as rows
 * in y. The left pair is a = det C and N = D·adj C.
 */
function bezoutianForm<T>(
  C: PolynomialMatrix<T>,
  D: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const { field } = C;
  const { N, determinant } = cramer(C.transpose(), D.transpose(), context) as CramerSolution<T>;
  const blocks: PolynomialMatrix<T>[] = [];
  let block = PolynomialMatrix.zeros(field, D.rows, D.columns);
  for (let k = determinant.degree; k > 0; k--) {
    poll(context, 'Bezoutian blocks', blocks.length, determinant.degree);
    const term = D.map((p) => p.scale(determinant.coefficient(k))).sub(
      PolynomialMatrix.of(N.coefficient(k).transpose()).mul(C, context),
    );
    block = block.map((p) => p.shift(1)).add(term);
    blocks.push(block);
  }
  return block.selectRows([]).above(...blocks);
}

/** The first of 0, 1, 2, … at which C is nonsingular. */
function regularPoint<T>(C: PolynomialMatrix<T>, context: Context): T {
  const { field } = C;
  for (let k = 0; k === 0 || BigInt(k) !== field.characteristic; k++) {
    poll(context, 'points', k);
    const point = field.fromInteger(k);
    if (constantRank(C.evaluate(point), context) === C.rows) return point;
  }
  throw assumption(`finds no point of ${field.name} at which the square matrix is nonsingular`);
}

function assumption(lack: string): PolymatError {
  return new PolymatError('assumption', `The method bezoutian ${lack}. Use the method sylvester.`);
}
