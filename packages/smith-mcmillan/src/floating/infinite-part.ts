import {
  power,
  unitOfTime,
  Matrix,
  minimalPart,
  pencilStructure,
  Polynomial,
  RationalMatrix,
  splitSystem,
  type Context,
  type Model,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** P(s) = C·(I − sN)⁻¹·B with a nilpotent N of least size. */
export interface InfinitePart<T> {
  readonly N: Matrix<T>;
  readonly B: Matrix<T>;
  readonly C: Matrix<T>;
  /** The orders of the poles of P at infinity, ascending. */
  readonly poleOrders: number[];
}

/** Realizes P(1/λ)/λ. A Jordan block of size k + 1 in N is a pole of order k. */
export function infinitePart<T>(P: PolynomialMatrix<T>, context: Context): InfinitePart<T> {
  const { field, degree } = P;
  const unit = unitOfTime(P);
  const reversed = RationalMatrix.over(
    inUnit(P, unit).map((entry) => entry.reverse(degree)),
    Polynomial.monomial(field, degree + 1),
  );
  const { A: N, B, C } = minimalPart(splitSystem(reversed, context).proper, context);
  const { infiniteBlocks } = pencilStructure(Matrix.identity(field, N.rows), N, context);
  const poleOrders = infiniteBlocks.filter((size) => size > 1).map((size) => size - 1);
  return { N: N.scale(field.inv(unit)), B, C, poleOrders };
}

/** P(unit·s) */
export function inUnit<T>(P: PolynomialMatrix<T>, unit: T): PolynomialMatrix<T> {
  const { field } = P;
  return P.map((entry) => entry.map(field, (a, k) => field.mul(a, power(field, unit, k))));
}

/**
 * The descriptor model of the sum. It hides no mode at infinity, so with a minimal `proper` its
 * system matrix has the zeros and the minimal indices of the system.
 */
export function joinParts<T>(proper: Model<T>, { N, B, C }: InfinitePart<T>): Model<T> {
  if (N.rows === 0) return proper;
  const { field } = N;
  return {
    A: proper.A.directSum(Matrix.identity(field, N.rows)),
    B: proper.B.above(B.neg()),
    C: proper.C.beside(C),
    D: proper.D,
    E: Matrix.identity(field, proper.A.rows).directSum(N),
  };
}
