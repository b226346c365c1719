import {
  krylovBasis,
  Polynomial,
  PolynomialMatrix,
  range,
  solveLinear,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { rowsOfCoefficients, unknownsUpTo } from './coefficient-system.js';

/** The linear relations among the rows cᵢ·Aᵏ of the observability matrix. */
export interface ObserverRelations<T> {
  /** The Y of least row degrees with Σ Yₖ·C·Aᵏ = W, or `null` if there is none. */
  express(W: Matrix<T>): PolynomialMatrix<T> | null;
  /** The Popov form D with Σ Dₖ·C·Aᵏ = 0: row i expresses cᵢ·A^νᵢ by the rows above it. */
  denominator(): PolynomialMatrix<T>;
}

/** In an exact field. Kase, An inverse calculation of unimodular, equations 14 to 18. */
export function observerRelations<T>(
  A: Matrix<T>,
  C: Matrix<T>,
  context: Context,
): ObserverRelations<T> {
  const { field } = A;
  const dual = A.transpose();
  const { basis, lengths } = krylovBasis(dual, C.transpose(), context);
  const unknowns = unknownsUpTo(range(C.rows), A.rows).filter(
    ({ row, power }) => power < lengths[row],
  );

  const express = (W: Matrix<T>): PolynomialMatrix<T> | null => {
    const values = solveLinear(basis, W.transpose(), context);
    return values && rowsOfCoefficients(values, unknowns, C.rows);
  };
  const firstDependent = (length: number, i: number): Matrix<T> => {
    if (length === 0) return C.selectRows([i]);
    const last = unknowns.findLastIndex(({ row }) => row === i);
    return dual.mul(basis.selectColumns([last]), context).transpose();
  };
  const denominator = (): PolynomialMatrix<T> => {
    const leading = lengths.map((length) => Polynomial.monomial(field, length));
    // The basis spans every row of the observability matrix.
    const lower = express(C.selectRows([]).above(...lengths.map(firstDependent)));
    return PolynomialMatrix.diagonal(field, leading).sub(lower as PolynomialMatrix<T>);
  };
  return { express, denominator };
}
