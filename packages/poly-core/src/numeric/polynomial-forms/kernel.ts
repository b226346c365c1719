import { requireDenseWork } from '../../algebra/elimination/dense-work.js';
import type { FloatField } from '../../algebra/fields/field.js';
import { withoutRowDenominators } from '../../algebra/forms/denominators.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import {
  kernelByConvolution,
  type ConvolutionStage,
} from '../../algebra/null-spaces/convolution.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { floatField } from '../dense/dense.js';
import { qr } from '../orthogonal/qr.js';
import { svd } from '../orthogonal/svd.js';
import { decideRank, roundingLevel } from '../ranks/rank-rule.js';
import { normOf } from './cancelled-terms.js';
import { inDecisionUnits, inGivenUnits } from './variable-unit.js';

/** `kernel` in `R` and `C`, from the null spaces of convolution matrices (Basilio and Moreira 2004). */
export function floatKernel<T>(A: AnyMatrix<T>, context: Context): PolynomialMatrix<T> {
  const P = withUnitMultipliers(A, context);
  requireDenseWork(P, context);
  const { matrix, columns, time } = inDecisionUnits(P, context);
  const N = kernelByConvolution(matrix, context, bySingularVectors);
  return inGivenUnits(N, time, (i) => columns[i]);
}

/** Clears the denominators of each row by a multiplier of unit norm, so that the rows keep their sizes. */
function withUnitMultipliers<T>(A: AnyMatrix<T>, context: Context): PolynomialMatrix<T> {
  if (!(A instanceof RationalMatrix) || A.isPolynomial()) return withoutRowDenominators(A, context);
  const field = floatField(A.field);
  const { N, denominators } = A.clearRowDenominators(context);
  const factors = denominators.map((d) => field.fromNumber(1 / normOf(field, [d])));
  return N.map((entry, i) => entry.scale(factors[i]));
}

/** Takes the null vectors whose leading coefficients lie farthest from those of the basis. */
function bySingularVectors<T>(
  { C, N, degree, missing }: ConvolutionStage<T>,
  context: Context,
): Matrix<T> {
  const { singularValues, V } = svd(C, { full: C.rows < C.columns }, context);
  const subject = `the rank of the convolution matrix of degree ${degree}`;
  const rank = decideRank(singularValues, { subject, size: Math.max(C.rows, C.columns) }, context);
  const multiples = sum(N.columnDegrees().map((index) => degree - index + 1));
  const count = Math.min(C.columns - rank - multiples, missing);
  if (count <= 0) return V.selectColumns([]);

  const Z = V.sliceColumns(C.columns - multiples - count);
  const { Q } = qr(N.leadingColumnCoefficients(), { full: true }, context);
  const outside = Q.sliceColumns(N.columns).conjugateTranspose();
  const leading = outside.mul(Z.sliceRows(degree * N.rows), context);
  const vectors = Z.mul(svd(leading, {}, context).V.sliceColumns(0, count), context);
  // The vectors have unit length, so anything smaller than this is rounding.
  const noise = roundingLevel(C.columns);
  const field = C.field as FloatField<T>;
  return vectors.map((a) => (field.abs(a) > noise ? a : field.zero));
}
