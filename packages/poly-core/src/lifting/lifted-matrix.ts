import { fromLayout } from '../elimination/packed.js';
import { isComplexField, type Field } from '../fields/field.js';
import { absolute } from '../integers/bits.js';
import { integerGcd } from '../integers/gcd.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { poll, type Context } from '../runtime/context.js';
import { sum } from '../runtime/sequences.js';
import { valuesOver, type ExactNumber } from './integer-list.js';
import type { LiftedBasis } from './lift-basis.js';

/** How the rows of a basis are scaled: to monic pivots, or to integers with no common factor. */
export type RowScaling = 'monic' | 'primitive';

/** A lifted basis as a matrix over its field. */
export function liftedMatrix(
  field: Field<ExactNumber>,
  basis: LiftedBasis,
  scaling: RowScaling,
  context: Context,
): PolynomialMatrix<ExactNumber> {
  const { columns, lengths, pivots, numerators } = basis;
  const parts = isComplexField(field) ? 2 : 1;
  let values: ExactNumber[] = [];
  let end = 0;
  pivots.forEach((pivot, i) => {
    poll(context, 'rows', i, pivots.length);
    const rowLengths = lengths.slice(i * columns, (i + 1) * columns);
    const row = numerators.slice(end, (end += parts * sum(rowLengths)));
    const leading = row[parts * (sum(rowLengths.slice(0, pivot + 1)) - 1)];
    const divisor = content(row, leading);
    const primitive = divisor === 1n ? row : row.map((n) => n / divisor);
    const denominator = scaling === 'monic' ? leading / divisor : 1n;
    values = values.concat(valuesOver(field, primitive, denominator, context));
  });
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
