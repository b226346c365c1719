import {
  convolutionMatrix,
  Matrix,
  nonlinearLeastSquares,
  pseudoInverse,
  range,
  roundingLevel,
  type Context,
  type FloatField,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { rowsOfCoefficients, unknownsUpTo } from '../equations/coefficient-system.js';
import { fromReals, realUnits, toReals } from '../precision/rounding.js';
import type { Member } from './pair.js';

/** A search ends when a step gains less than this share, which fixes half of the digits of a distance. */
export const LEAST_PROGRESS = /* @__PURE__ */ Math.sqrt(roundingLevel(1));

/** A factor, and how far the pair is from its multiples. */
export interface Candidate<T> {
  readonly R: PolynomialMatrix<T>;
  readonly distance: number;
}

/** The multiple of R that is nearest to one member. */
interface Projection<T> {
  readonly cofactor: PolynomialMatrix<T>;
  /** The orthogonal projector on the complement of the multiples, in the space of coefficients. */
  readonly projector: Matrix<T>;
  /** The coefficients of the member less those of the multiple, a column for each row. */
  readonly residuals: Matrix<T>;
}

/** The least-squares cofactor of a member for a factor of that degree (equation 10). */
export function project<T>(
  member: Member<T>,
  R: PolynomialMatrix<T>,
  degree: number,
  context: Context,
): Projection<T> {
  const length = member.degree + 1;
  const S = convolutionMatrix(R.transpose(), member.degree - degree, length);
  const targets = convolutionMatrix(member.matrix.transpose(), 0, length);
  const inverse = pseudoInverse(S, {
    ...context,
    tolerance: roundingLevel(1),
    onRankDecision: undefined,
  });
  const values = inverse.mul(targets, context);
  const unknowns = unknownsUpTo(range(R.rows), member.degree - degree);
  return {
    cofactor: rowsOfCoefficients(values, unknowns, R.rows),
    projector: Matrix.identity(S.field, S.rows).sub(S.mul(inverse, context)),
    residuals: targets.sub(S.mul(values, context)),
  };
}

/**
 * The nearest local minimum of the distance, by variable projection: only R is searched for, and
 * the cofactors follow from it. Its leading coefficient is free too, so that a root can pass through
 * infinity.
 */
export function refine<T>(
  field: FloatField<T>,
  pair: readonly Member<T>[],
  start: PolynomialMatrix<T>,
  degree: number,
  iterations: number,
  context: Context,
): Candidate<T> {
  const width = start.rows;
  const unknowns = unknownsUpTo(range(width), degree);
  const factorOf = (x: readonly number[]): PolynomialMatrix<T> => {
    const values = new Matrix(field, {
      rows: unknowns.length,
      columns: width,
      entries: fromReals(field, x),
    });
    return rowsOfCoefficients(values, unknowns, width);
  };
  let last: { x: readonly number[]; projections: Projection<T>[] } | undefined;
  const projectionsAt = (x: readonly number[]): Projection<T>[] => {
    if (last?.x !== x)
      last = {
        x,
        projections: pair.map((member) => project(member, factorOf(x), degree, context)),
      };
    return last.projections;
  };

  const problem = {
    residuals: (x: readonly number[]) =>
      toReals(
        field,
        projectionsAt(x).flatMap((projection) => projection.residuals.entries),
      ),
    jacobian: (x: readonly number[]) => jacobianOf(field, projectionsAt(x), degree),
  };
  const x = toReals(field, convolutionMatrix(start.transpose(), 0, degree + 1).entries);
  const fit = nonlinearLeastSquares(
    problem,
    x,
    { iterations, progress: LEAST_PROGRESS, target: roundingLevel(1) },
    context,
  );
  return { R: factorOf(fit.x), distance: fit.norm };
}

/** Kaufman's derivative: the part of −cofactor·dR that no change of the cofactor can undo. */
function jacobianOf<T>(
  field: FloatField<T>,
  projections: readonly Projection<T>[],
  degree: number,
): number[][] {
  const width = projections[0].cofactor.columns;
  return unknownsUpTo(range(width), degree).flatMap(({ row: column, power }) =>
    range(width).flatMap((row) => {
      const change = projections.flatMap(({ cofactor, projector }) => {
        const moved = Matrix.build(field, projector.columns, cofactor.rows, (at, i) =>
          at % width === column
            ? cofactor.get(i, row).coefficient(Math.floor(at / width) - power)
            : field.zero,
        );
        return projector.mul(moved).entries;
      });
      return realUnits(field).map((unit) =>
        toReals(
          field,
          change.map((a) => field.neg(field.mul(a, unit))),
        ),
      );
    }),
  );
}
