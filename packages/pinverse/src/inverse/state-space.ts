import {
  characteristicPolynomial,
  constantDeterminant,
  divide,
  hasParameters,
  PolymatError,
  PolynomialMatrix,
  realizeFraction,
  reduce,
  requireWithinLimit,
  sum,
  transferOf,
  type Context,
  type CramerSolution,
  type Matrix,
  type RationalMatrix,
} from '@polymat/poly-core';

/** The inverse as C·(sI − A)⁻¹·B + D(s), with the least number of states. */
export interface InverseRealization<T> {
  readonly A: Matrix<T>;
  readonly B: Matrix<T>;
  readonly C: Matrix<T>;
  readonly D: PolynomialMatrix<T>;
}

/**
 * P⁻¹ = U·R⁻¹, where R = P·U is column reduced. The strictly proper part of that fraction has a
 * controller form with deg det P states. It is `null` if P is singular. Basilio (2002), algorithms 1
 * to 3.
 */
export function inverseByStateSpace<T>(
  P: RationalMatrix<T>,
  context: Context,
): (CramerSolution<T> & { readonly realization: InverseRealization<T> }) | null {
  const { field } = P;
  if (hasParameters(field) || !P.isPolynomial()) {
    throw new PolymatError(
      'assumption',
      'The method state-space needs a polynomial matrix in one letter. Use the method auto.',
    );
  }
  const { R, U, degrees, rank } = reduce(
    P.polynomialPart(),
    { side: 'column', method: 'null-space' },
    context,
  );
  if (rank < P.rows) return null;
  requireWithinLimit('dimension', sum(degrees), `A model with ${sum(degrees)} states`, context);
  const { Q: D, R: remainder } = divide(U, R, { side: 'right' }, context);
  const { A, B, C } = realizeFraction({ Nr: remainder, Dr: R }, context);

  const leading = field.div(
    constantDeterminant(R.leadingColumnCoefficients(), context),
    constantDeterminant(U.coefficient(0), context),
  );
  const determinant = characteristicPolynomial(A, context).scale(leading);
  const G = transferOf({ A, B, C }, context);
  const N = PolynomialMatrix.build(field, P.rows, P.rows, (i, j) => {
    const { numerator, denominator } = G.get(i, j);
    return numerator.mul(determinant.quotient(denominator)).add(D.get(i, j).mul(determinant));
  });
  return { N, determinant, realization: { A, B, C, D } };
}
