import { normalRank } from '../forms/rank.js';
import { echelon } from '../linear/echelon.js';
import { nullSpace } from '../linear/null-space.js';
import { convolutionMatrix } from '../linear/structured.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { poll, type Context } from '../runtime/context.js';
import { tabulate } from '../runtime/sequences.js';

export function kernelByConvolution<T>(
  A: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const size = A.columns;
  const nullity = size - normalRank(A, context);
  let N = PolynomialMatrix.zeros(A.field, size, 0);
  for (let degree = 0; N.columns < nullity; degree++) {
    poll(context, 'null vectors', N.columns, nullity);
    const Z = nullSpace(convolutionMatrix(A, degree), context);
    const leading = N.leadingColumnCoefficients().beside(Z.sliceRows(degree * size));
    const fresh = echelon(leading, context).pivots.slice(N.columns);
    const V = Z.selectColumns(fresh.map((j) => j - N.columns));
    const blocks = tabulate(degree + 1, (k) => V.sliceRows(k * size, (k + 1) * size));
    N = N.beside(PolynomialMatrix.fromCoefficients(blocks));
  }
  return N;
}
