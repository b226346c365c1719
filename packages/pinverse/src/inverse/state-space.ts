import {
  balanceMatrix,
  constantDeterminant,
  cramer,
  divide,
  hasParameters,
  isFloatField,
  PolymatError,
  PolynomialMatrix,
  realizeFraction,
  reduce,
  requireWithinLimit,
  sum,
  type Context,
  type CramerSolution,
  type FloatField,
  type Matrix,
  type RationalMatrix,
} from '@polymat/poly-core';
import { outOfRange } from '../floating/rounding.js';

/** The inverse as C·(sI − A)⁻¹·B + D(s), with the least number of states. */
export interface InverseRealization<T> {
  readonly A: Matrix<T>;
  readonly B: Matrix<T>;
  readonly C: Matrix<T>;
  readonly D: PolynomialMatrix<T>;
}

/** A realization of the inverse of a matrix, and the leading coefficient of its determinant. */
interface Inversion<T> {
  readonly realization: InverseRealization<T>;
  readonly leading: T;
}

/** adj P and det P from a minimal realization of P⁻¹, or `null` if P is singular. */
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
  const found =
    isFloatField(field) && P.rows > 0 && context.tolerance === undefined
      ? realizeBalanced(field, P.polynomialPart(), context)
      : realizeInverse(P.polynomialPart(), context);
  if (!found) return null;
  const { A, B, C, D } = found.realization;
  // det(sI − A) is monic, so the pencil is regular, and no tolerance may lower its degree.
  const asItStands = { ...context, tolerance: undefined };
  const pencil = PolynomialMatrix.pencil(A);
  const states = cramer(pencil, PolynomialMatrix.of(B), asItStands) as CramerSolution<T>;
  const monic = PolynomialMatrix.of(C).mul(states.N, context).add(D.scale(states.determinant));
  return {
    N: monic.map((entry) => entry.scale(found.leading)),
    determinant: states.determinant.scale(found.leading),
    realization: found.realization,
  };
}

/**
 * P⁻¹ = U·R⁻¹, where R = P·U is column reduced. The strictly proper part of that fraction has a
 * controller form with deg det P states. Basilio (2002), algorithms 1 to 3.
 */
function realizeInverse<T>(P: PolynomialMatrix<T>, context: Context): Inversion<T> | null {
  const { R, U, degrees, rank } = reduce(P, { side: 'column', method: 'null-space' }, context);
  if (rank < P.rows) return null;
  requireWithinLimit('dimension', sum(degrees), `A model with ${sum(degrees)} states`, context);
  const { Q: D, R: remainder } = divide(U, R, { side: 'right' }, context);
  const { A, B, C } = realizeFraction({ Nr: remainder, Dr: R }, context);
  const leading = P.field.div(
    constantDeterminant(R.leadingColumnCoefficients(), context),
    constantDeterminant(U.coefficient(0), context),
  );
  return { realization: { A, B, C, D }, leading };
}

/** The same in balanced units: P(s)⁻¹ = diag(columns)·P̃(s/time)⁻¹·diag(rows)⁻¹. */
function realizeBalanced<T>(
  field: FloatField<T>,
  P: PolynomialMatrix<T>,
  context: Context,
): Inversion<T> | null {
  const { matrix, rows, columns, time } = balanceMatrix(P, context);
  const found = realizeInverse(matrix, context);
  if (!found) return null;
  const { A, B, C, D } = found.realization;
  const times = (a: T, factor: number): T => field.mul(a, field.fromNumber(factor));
  const realization = {
    A: A.map((a) => times(a, time)),
    B: B.map((b, _, j) => times(b, time / rows[j])),
    C: C.map((c, i) => times(c, columns[i])),
    D: D.map((p, i, j) => p.map(field, (d, k) => times(d, columns[i] / rows[j] / time ** k))),
  };
  const bits = sum(rows.map((unit, k) => Math.log2(unit / columns[k]))) - A.rows * Math.log2(time);
  const leading = times(found.leading, 2 ** bits);
  if (field.isZero(leading) || !Number.isFinite(field.abs(leading))) throw outOfRange();
  return { realization, leading };
}
