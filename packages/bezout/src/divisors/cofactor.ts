import {
  byArithmetic,
  divide,
  echelon,
  inDecisionUnits,
  range,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { fitInFloats } from '../equations/float-search.js';

/** The Z with Z·R = F, for a row reduced R of full row rank that divides F. */
export function rightQuotientByReduced<T>(
  F: PolynomialMatrix<T>,
  R: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  return byArithmetic(F.field, { exact: divideByPivots, floating: fitQuotient })(F, R, context);
}

function divideByPivots<T>(
  F: PolynomialMatrix<T>,
  R: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const { pivots } = echelon(R.leadingRowCoefficients(), context);
  return divide(F.selectColumns(pivots), R.selectColumns(pivots), {}, context).Q;
}

function fitQuotient<T>(
  F: PolynomialMatrix<T>,
  R: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  // The degree of z·R is the largest deg zₖ + deg Rₖ, so the degrees of z are known.
  const [wanted, degrees] = [F.rowDegrees(), R.rowDegrees()];
  return fitInFloats(
    inDecisionUnits(R, context),
    F,
    (i) =>
      degrees.flatMap((degree, row) =>
        range(wanted[i] - degree + 1).map((power) => ({ row, power })),
      ),
    context,
  );
}
