import {
  balanceModel,
  C,
  exactValues,
  gainModel,
  isFloatField,
  maximum,
  Polynomial,
  R,
  toComplex,
  type Context,
  type Field,
  type Matrix,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** |M|, entry by entry or coefficient by coefficient. */
export function moduli<T>(M: Matrix<T>): Matrix<number>;
export function moduli<T>(M: PolynomialMatrix<T>): PolynomialMatrix<number>;
export function moduli<T>(
  M: Matrix<T> | PolynomialMatrix<T>,
): Matrix<number> | PolynomialMatrix<number> {
  const { field } = M;
  return M.convert(R, (a: T) => (isFloatField(field) ? field.abs(a) : C.abs(toComplex(field, a))));
}

/** A value of `R` or `C` as its shortest decimal. One of an exact field stays as it is. */
export function exactScalar<T>(field: Field<T>, value: T): unknown {
  return exactValues(Polynomial.constant(field, value)).coefficient(0);
}

/** Units rᵢ and cⱼ for a matrix of sizes, in which its entries are at most 1 and as even as can be. */
export function unitsOf(
  sizes: Matrix<number>,
  context: Context,
): { rows: number[]; columns: number[] } {
  const { inputs } = balanceModel(gainModel(sizes), context);
  const rows = sizes.toArray().map(
    (row) =>
      maximum(
        row.map((a, j) => a * inputs[j]),
        0,
      ) || 1,
  );
  const columns = inputs.map(
    (_, j) =>
      maximum(
        sizes.column(j).map((a, i) => a / rows[i]),
        0,
      ) || 1,
  );
  return { rows, columns };
}
