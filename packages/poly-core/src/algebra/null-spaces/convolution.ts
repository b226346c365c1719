import { tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { minorDegreeBound } from '../elimination/dense-work.js';
import { normalRank } from '../forms/rank.js';
import { echelon } from '../linear/echelon.js';
import { nullSpace } from '../linear/null-space.js';
import type { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { convolutionMatrix } from '../matrices/structured.js';

/** What an entry of a constant matrix takes in memory, with the copies that are made of it. */
const BYTES_PER_ENTRY = 64;

/** One degree of the search. */
export interface ConvolutionStage<T> {
  /** The convolution matrix, whose null vectors hold coefficients, lowest power first. */
  readonly C: Matrix<T>;
  /** The basis vectors of lower degrees. */
  readonly N: PolynomialMatrix<T>;
  readonly degree: number;
  /** How many vectors the basis still lacks. */
  readonly missing: number;
}

/**
 * A minimal basis from the null spaces of growing convolution matrices. A null vector joins the
 * basis if it leaves it column reduced. Basilio and Moreira (2004), algorithm 1.
 */
export function kernelByConvolution<T>(
  A: PolynomialMatrix<T>,
  context: Context,
  newVectors = byEchelon<T>,
): PolynomialMatrix<T> {
  const size = A.columns;
  const nullity = size - normalRank(A, context);
  let N = PolynomialMatrix.zeros(A.field, size, 0);
  for (let degree = 0; N.columns < nullity; degree++) {
    poll(context, 'null vectors', N.columns, nullity);
    if (degree > minorDegreeBound(A)) {
      const message = 'The rank is unclear at this tolerance. Give another, or use an exact field.';
      throw new PolymatError('no-convergence', message);
    }
    const entries = A.rows * (A.degree + degree + 1) * size * (degree + 1);
    const what = `The convolution matrix of degree ${degree}`;
    requireWithinLimit('size', BYTES_PER_ENTRY * entries, what, context);

    const C = convolutionMatrix(A, degree);
    const V = newVectors({ C, N, degree, missing: nullity - N.columns }, context);
    const blocks = tabulate(degree + 1, (k) => V.sliceRows(k * size, (k + 1) * size));
    N = N.beside(PolynomialMatrix.fromCoefficients(blocks));
  }
  return N;
}

function byEchelon<T>({ C, N, degree }: ConvolutionStage<T>, context: Context): Matrix<T> {
  const Z = nullSpace(C, context);
  const leading = N.leadingColumnCoefficients().beside(Z.sliceRows(degree * N.rows));
  const independent = echelon(leading, context).pivots.slice(N.columns);
  return Z.selectColumns(independent.map((j) => j - N.columns));
}
