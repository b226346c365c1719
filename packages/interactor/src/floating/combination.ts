import {
  decideRank,
  frobeniusNorm,
  Matrix,
  pseudoInverse,
  qr,
  R,
  range,
  singularValues,
  solveLinear,
  sum,
  toFloats,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { moduli, unitsOf } from './moduli.js';

/** An exact matrix that stands for rounded numbers, and how far the data's rounding moves them. */
export interface Uncertain {
  readonly value: Matrix<unknown>;
  readonly sensitivity: Matrix<number>;
}

/** How a rank is to be decided. */
export interface Question {
  readonly field: FloatField<unknown>;
  readonly subject: string;
  readonly size: number;
}

/** The matrix in doubles, in units where no entry moves by more than the data do. */
function levelled(
  { value, sensitivity }: Uncertain,
  field: FloatField<unknown>,
  context: Context,
): { scaled: Matrix<unknown>; rows: number[] } {
  const { rows, columns } = unitsOf(sensitivity, context);
  const scaled = toFloats(value, field).map((a, i, j) =>
    field.div(a, field.fromNumber(rows[i] * columns[j])),
  );
  return { scaled, rows };
}

export function rankOf(M: Uncertain, { field, subject, size }: Question, context: Context): number {
  const values = singularValues(levelled(M, field, context).scaled, context);
  return decideRank(values, { subject, size, norm: 1 }, context);
}

/**
 * The weights with which the last row is a combination of the others within the tolerance, or `null`
 * if it is independent. The others must be independent. A row that is not needed has the weight 0,
 * and the combination is exact in the columns that QR with pivoting picks.
 */
export function lastAsCombination(
  { value, sensitivity }: Uncertain,
  { field, subject, size }: Question,
  context: Context,
): Uncertain | null {
  const last = value.rows - 1;
  const { scaled, rows } = levelled({ value, sensitivity }, field, context);
  const isSpannedBy = (others: readonly number[], inner: Context): boolean => {
    const values = singularValues(scaled.selectRows([...others, last]), inner);
    return decideRank(values, { subject, size, norm: 1 }, inner) <= others.length;
  };
  if (!isSpannedBy(range(last), context)) return null;

  const quiet = { ...context, onRankDecision: undefined };
  const needed = range(last).reduce((kept, i) => {
    const fewer = kept.filter((other) => other !== i);
    return isSpannedBy(fewer, quiet) ? fewer : kept;
  }, range(last));
  const basis = scaled.selectRows(needed);
  // Among columns of like norms the earlier one is the pivot, as in an echelon form.
  const graded = basis.map((a, _, j) => field.div(a, field.fromNumber(basis.columns + j)));
  const pivots = qr(graded, { pivoting: true }, context).permutation.slice(0, needed.length);
  const [left, right] = [needed, [last]].map((lines) => value.select(lines, pivots).transpose());
  const solution = solveLinear(left, right, context);
  if (!solution) return null;

  // For x·K = g, δx = (δg − x·δK)·K⁺, and no scaled entry moves by more than 1.
  const inverse = pseudoInverse(basis, { ...quiet, tolerance: 0 });
  const growth =
    1 + sum(moduli(solution).entries.map((x, k) => (x * rows[needed[k]]) / rows[last]));
  const spread = (i: number): number =>
    (growth * frobeniusNorm(inverse.selectColumns([needed.indexOf(i)])) * rows[last]) / rows[i];
  return {
    value: Matrix.build(value.field, 1, last, (_, i) =>
      needed.includes(i) ? solution.get(needed.indexOf(i), 0) : value.field.zero,
    ),
    sensitivity: Matrix.build(R, 1, last, (_, i) => (needed.includes(i) ? spread(i) : 0)),
  };
}

export function stacked(upper: Uncertain, lower: Uncertain): Uncertain {
  return {
    value: upper.value.above(lower.value),
    sensitivity: upper.sensitivity.above(lower.sensitivity),
  };
}

/** K with each column that depends on those before it made exactly so, which fixes its echelon form. */
export function withDecidedPivots(
  K: Uncertain,
  question: Question,
  context: Context,
): Matrix<unknown> {
  const pivots: number[] = [];
  const columns = range(K.value.columns).map((j) => {
    const chosen = [...pivots, j];
    const lines = {
      value: K.value.selectColumns(chosen).transpose(),
      sensitivity: K.sensitivity.selectColumns(chosen).transpose(),
    };
    const weights = pivots.length < K.value.rows && lastAsCombination(lines, question, context);
    if (weights) return K.value.selectColumns(pivots).mul(weights.value.transpose(), context);
    pivots.push(j);
    return K.value.selectColumns([j]);
  });
  return K.value.selectColumns([]).beside(...columns);
}
