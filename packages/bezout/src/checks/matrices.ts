import {
  check,
  checkProduct,
  checkRank,
  constantRank,
  isFloatField,
  Matrix,
  maximum,
  roundingLevel,
  type Check,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** Checks that the highest coefficients of the rows are independent. */
export function checkRowReduced<T>(name: string, M: PolynomialMatrix<T>, context: Context): Check {
  const leading = M.leadingRowCoefficients();
  const { field } = M;
  if (!isFloatField(field)) return checkRank(name, leading, M.rows, context);
  const sizes = leading.toArray().map(
    (row) =>
      maximum(
        row.map((a) => field.abs(a)),
        0,
      ) || 1,
  );
  const level = leading.map((a, i) => field.div(a, field.fromNumber(sizes[i])));
  return check(
    name,
    constantRank(level, { tolerance: roundingLevel(1), referee: false }) === M.rows,
  );
}

/** Checks that the factors multiply to the identity. */
export function checkInverse<T>(
  name: string,
  left: PolynomialMatrix<T>,
  right: PolynomialMatrix<T>,
  context: Context,
): Check {
  return checkProduct(name, [left, right], Matrix.identity(left.field, left.rows), context);
}
