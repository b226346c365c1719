import {
  C,
  conjugate,
  Matrix,
  range,
  rankTolerance,
  sumOf,
  type Complex,
  type Context,
  type FloatField,
  type PolynomialMatrix,
  type Time,
} from '@polymat/poly-core';

/**
 * The upper triangular U with Uᴴ·U = H, or `null` unless each pivot exceeds its floor, which is 0 by
 * default.
 */
export function cholesky<T>(
  field: FloatField<T>,
  H: Matrix<T>,
  floors: readonly number[] = [],
): Matrix<T> | null {
  const U = Matrix.zeros(field, H.rows, H.rows).toArray();
  for (let i = 0; i < H.rows; i++) {
    const rest = (j: number): T =>
      field.sub(
        H.get(i, j),
        sumOf(
          field,
          range(i).map((k) => field.mul(conjugate(field, U[k][i]), U[k][j])),
        ),
      );
    const pivot = field.toComplex(rest(i)).re;
    if (!(pivot > (floors[i] ?? 0))) return null;
    U[i][i] = field.fromNumber(Math.sqrt(pivot));
    for (let j = i + 1; j < H.rows; j++) U[i][j] = field.div(rest(j), U[i][i]);
  }
  return Matrix.from(field, U, H.rows);
}

/**
 * Whether A is positive definite, by more than the rounding of its terms, at the point of the
 * boundary that is nearest to the given one. In discrete time A stands for zᵈ·A.
 */
export function isDefiniteNear<T>(
  field: FloatField<T>,
  A: PolynomialMatrix<T>,
  { re, im }: Complex,
  { time, degree }: { time: Time; degree: number },
  context: Context,
): boolean {
  const angle = Math.atan2(im, re);
  const onCircle = (turn: number): Complex => ({ re: Math.cos(turn), im: Math.sin(turn) });
  const point = time === 'discrete' ? onCircle(angle) : { re: 0, im };
  const value = A.convert(C, (a) => field.toComplex(a)).evaluate(point);
  const tolerance = context.tolerance ?? rankTolerance(A.rows) / 100;
  const floors = A.diagonal().map(
    (p) =>
      tolerance * p.coefficients.reduceRight((total, a) => total * C.abs(point) + field.abs(a), 0),
  );
  return (
    cholesky(C, time === 'discrete' ? value.scale(onCircle(-degree * angle)) : value, floors) !==
    null
  );
}
