import { sum } from '../../base/arrays/sequences.js';
import { absolute } from '../../base/integers/bits.js';
import { integerGcd } from '../../base/integers/gcd.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { Field } from '../fields/field.js';
import { fractionsOver } from '../fields/lowest-terms.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Reducible } from '../modular/number-fields.js';
import { fromLayout, type Layout } from './packed.js';

/** How the rows of a basis are scaled: to monic pivots, or to integers with no common factor. */
export type RowScaling = 'monic' | 'primitive';

/** A multiple of a basis with monic pivots that has integer coefficients. */
export interface IntegerBasis extends Layout {
  readonly pivots: readonly number[];
  /** The real parts, and then any imaginary ones. */
  readonly numerators: readonly bigint[];
}

/** A lifted basis as a matrix over its field. */
export function liftedMatrix<T>(
  field: Field<T>,
  source: Reducible<T>,
  basis: IntegerBasis,
  scaling: RowScaling,
  context: Context,
): PolynomialMatrix<T> {
  const { columns, lengths, pivots, numerators } = basis;
  const imaginary = sum(lengths);
  let end = 0;
  const rows = pivots.map((pivot, i) => {
    poll(context, 'rows', i, pivots.length);
    const start = end;
    const rowLengths = lengths.slice(i * columns, (i + 1) * columns);
    end += sum(rowLengths);
    const row = numerators
      .slice(start, end)
      .concat(numerators.slice(imaginary + start, imaginary + end));
    const leading = row[sum(rowLengths.slice(0, pivot + 1)) - 1];
    const divisor = content(row, leading);
    const primitive = divisor === 1n ? row : row.map((n) => n / divisor);
    const denominator = scaling === 'monic' ? leading / divisor : 1n;
    return source.fromParts(fractionsOver(primitive, denominator, context));
  });
  const values = ([] as T[]).concat(...rows);
  return fromLayout(field, basis, (start, stop) => values.slice(start, stop));
}

/** The greatest common divisor of a row, with the sign of its leading coefficient. */
function content(row: readonly bigint[], leading: bigint): bigint {
  let divisor = absolute(leading);
  for (let k = 0; k < row.length && divisor !== 1n; k++) {
    const remainder = row[k] % divisor;
    if (remainder !== 0n) divisor = integerGcd(divisor, remainder);
  }
  return leading < 0n ? -divisor : divisor;
}
