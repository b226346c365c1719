import type { FloatField } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Reduction } from '../../algebra/reduction/reduce.js';
import { ascending, maximum, tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { svd } from '../orthogonal/svd.js';
import { decideRank, roundingLevel } from '../ranks/rank-rule.js';
import { decideLength, normOf } from './cancelled-terms.js';

/** One row of U, and of R = U·A. */
interface Row<T> {
  readonly u: PolynomialMatrix<T>;
  readonly r: PolynomialMatrix<T>;
  /** ‖u‖·‖A‖, to which the error in r is in proportion. */
  readonly scale: number;
}

/** Weights with which the leading coefficients of some rows cancel. */
interface Dependence<T> {
  readonly rows: readonly Row<T>[];
  /** The row that the combination replaces. Its weight is 1. */
  readonly target: Row<T>;
  readonly weights: readonly T[];
}

/** The steps of `reduceByNullSpaces` in `R` and `C`, where the null vectors come from the SVD. */
export function reduceBySingularVectors<T>(A: PolynomialMatrix<T>, context: Context): Reduction<T> {
  const field = A.field as FloatField<T>;
  const size = Math.max(A.rows, A.columns);
  const norm = normOf(field, A.entries);

  const rowOf = (u: PolynomialMatrix<T>, length: number): Row<T> => {
    const scale = normOf(field, u.entries) * norm;
    const product = u.mul(A, context).map((entry) => entry.truncate(length));
    return {
      u,
      r: withoutLeadingNoise(field, product, { size, norm: scale }, context),
      scale,
    };
  };

  const identity = PolynomialMatrix.identity(field, A.rows);
  const rows = A.rowDegrees().map((degree, i) => rowOf(identity.selectRows([i]), degree + 1));
  for (let step = 0; ; step++) {
    poll(context, 'null vectors', step);
    const dependence = lowestDependence(field, rows, size, context);
    if (!dependence) break;
    rows[rows.indexOf(dependence.target)] = rowOf(combine(dependence), dependence.target.r.degree);
  }
  const stack = (blocks: PolynomialMatrix<T>[], columns: number): PolynomialMatrix<T> =>
    PolynomialMatrix.zeros(field, 0, columns).above(...blocks);
  return {
    R: stack(
      rows.map(({ r }) => r),
      A.columns,
    ),
    U: stack(
      rows.map(({ u }) => u),
      A.rows,
    ),
  };
}

/**
 * A dependence among the rows up to the least degree at which there is one. Of the rows of that
 * degree it replaces the one with the largest weight, so that the step is well conditioned.
 */
function lowestDependence<T>(
  field: FloatField<T>,
  all: readonly Row<T>[],
  size: number,
  context: Context,
): Dependence<T> | undefined {
  const nonzero = all.filter(({ r }) => !r.isZero());
  for (const degree of new Set(ascending(nonzero.map(({ r }) => r.degree)))) {
    const rows = nonzero.filter(({ r }) => r.degree <= degree);
    const relative = (a: T, i: number): T => field.div(a, field.fromNumber(rows[i].scale));
    const leading = Matrix.from(
      field,
      rows.map(({ r }) => r.leadingRowCoefficients().row(0)),
    ).map(relative);
    const { singularValues, V } = svd(leading.transpose(), { full: true }, context);
    const question = { subject: 'the rank of the leading coefficients', size, norm: 1 };
    if (decideRank(singularValues, question, context) === rows.length) continue;

    // A weight that is only rounding would give U terms of a false degree.
    const rounding = 4 * roundingLevel(size);
    const y = V.column(rows.length - 1).map((a) => (field.abs(a) > rounding ? a : field.zero));
    const sizes = y.map((a, i) => (rows[i].r.degree === degree ? field.abs(a) : -1));
    const pivot = sizes.indexOf(maximum(sizes));
    const weights = y.map((a, i) => field.div(relative(a, i), relative(y[pivot], pivot)));
    return { rows, target: rows[pivot], weights };
  }
  return undefined;
}

function combine<T>({ rows, target, weights }: Dependence<T>): PolynomialMatrix<T> {
  return rows
    .map(({ u, r }, i) =>
      u.scale(Polynomial.monomial(u.field, target.r.degree - r.degree, weights[i])),
    )
    .reduce((total, term) => total.add(term));
}

/** The row without the leading coefficient vectors that the rank rule counts as zero. */
function withoutLeadingNoise<T>(
  field: FloatField<T>,
  row: PolynomialMatrix<T>,
  noise: { size: number; norm: number },
  context: Context,
): PolynomialMatrix<T> {
  const vectors = tabulate(row.degree + 1, (k) =>
    Math.hypot(...row.entries.map((entry) => field.abs(entry.coefficient(k)))),
  );
  const length = decideLength(vectors, { subject: 'the degree of a row', ...noise }, context);
  return row.map((entry) => entry.truncate(length));
}
