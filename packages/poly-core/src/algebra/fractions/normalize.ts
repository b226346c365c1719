import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { isFloatField, type Field } from '../fields/field.js';
import type { RightFraction } from '../matrices/fraction.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Polynomial } from '../polynomials/polynomial.js';

/** A column of [Dr; Nr]. In Dr its entry in the row `pivot` is monic, of the column's degree. */
interface PivotedColumn<T> {
  entries: Polynomial<T>[];
  readonly degree: number;
  readonly pivot: number;
}

/**
 * The same fraction with a column reduced Dr made row reduced too: the degrees ascend, and each
 * column has a monic pivot, beside which all entries have lower degrees. It is the Popov form, but
 * for the order of the columns and the choice of the pivots, which goes by size in `R` and `C`.
 * No rank is decided.
 */
export function normalizeFraction<T>(
  { Nr, Dr }: RightFraction<T>,
  context: Context = {},
): RightFraction<T> {
  const { field, columns: size } = Dr;
  const degrees = Dr.columnDegrees();
  const stacked = Dr.above(Nr);
  const columns: PivotedColumn<T>[] = [];
  for (const j of range(size).sort((a, b) => degrees[a] - degrees[b])) {
    const degree = degrees[j];
    let entries = stacked.column(j);
    for (let power = degree; power >= 0; power--) {
      poll(context, 'columns', columns.length, size);
      for (const earlier of columns) entries = eliminate(entries, earlier, power);
    }
    const column = withPivot(field, entries, degree, size);
    for (const earlier of columns) earlier.entries = eliminate(earlier.entries, column, degree);
    columns.push(column);
  }
  const result = PolynomialMatrix.build(field, stacked.rows, size, (i, j) => columns[j].entries[i]);
  const timed = result.withTimebase(stacked.timebase);
  return { Nr: timed.sliceRows(size), Dr: timed.sliceRows(0, size) };
}

/** Cancels the term s^power in the row of the other column's pivot. */
function eliminate<T>(
  entries: Polynomial<T>[],
  other: PivotedColumn<T>,
  power: number,
): Polynomial<T>[] {
  const { field } = entries[other.pivot];
  const factor = entries[other.pivot].coefficient(power);
  if (power < other.degree || field.isZero(factor)) return entries;
  return entries.map((entry, i) =>
    entry.sub(other.entries[i].scale(factor).shift(power - other.degree)),
  );
}

function withPivot<T>(
  field: Field<T>,
  entries: Polynomial<T>[],
  degree: number,
  size: number,
): PivotedColumn<T> {
  const leading = range(size).map((i) => entries[i].coefficient(degree));
  const sizes = leading.map((a) => (isFloatField(field) ? field.abs(a) : Number(!field.isZero(a))));
  const pivot = sizes.lastIndexOf(Math.max(...sizes));
  if (field.isZero(leading[pivot])) throw notReduced(field);
  const factor = field.inv(leading[pivot]);
  return {
    // `monic` makes the pivot exactly 1 in floating point too, so that eliminations leave zeros.
    entries: entries.map((entry, i) => (i === pivot ? entry.monic() : entry.scale(factor))),
    degree,
    pivot,
  };
}

function notReduced(field: Field<unknown>): PolymatError {
  if (field.exact) return new PolymatError('bad-input', 'Dr must be column reduced.');
  const message = 'Rounding has left the denominator singular. Use an exact field.';
  return new PolymatError('no-convergence', message);
}
