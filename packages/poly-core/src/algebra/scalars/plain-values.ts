import { Fraction } from 'fraction.js';
import { gridOfRows, type Grid } from '../../base/arrays/grid.js';
import { PolymatError } from '../../base/runtime/error.js';
import { isImaginaryUnit } from '../fields/complex.js';
import { isComplexField, type Complex, type Field } from '../fields/field.js';
import { describeField } from '../fields/requirements.js';
import { fromDecimal, fromRational } from './decimals.js';

/** What serves in place of a value of any field. A double means its shortest decimal. */
export type PlainValue = number | bigint | string | Fraction;

/** What serves in place of a constant matrix: its rows, one row, or its only entry. */
export type PlainMatrix<T> =
  PlainValue | readonly (T | PlainValue)[] | readonly (readonly (T | PlainValue)[])[];

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
/** A signed decimal or ratio, a name, or their product. */
const TERM = String.raw`\s*([-+]?)\s*(?:(${DECIMAL})(?:\s*/\s*(${DECIMAL}))?(?:\s*\*(?=\s*\p{L}))?)?\s*(\p{L}[\p{L}\d_]*)?\s*`;

/** A value of the field as it is, or the one that a plain value means. */
export function fieldValue<T>(field: Field<T>, value: T | PlainValue): T {
  if (typeof value === 'object' && value !== null) return fromObject(field, value);
  // An outside field may code its values as numbers. Residues are only reduced.
  if (value !== null && typeof value === typeof field.zero && !('modulus' in field))
    return value as T;
  if (typeof value === 'number') return fromDecimal(field, value);
  if (typeof value === 'bigint') return field.fromInteger(value);
  if (typeof value === 'string') return fromSumOfTerms(field, value);
  throw new PolymatError(
    'bad-input',
    `A value of ${describeField(field)} is needed, not ${String(value)}.`,
  );
}

export function isPlainValue(value: unknown): value is PlainValue {
  return typeof value !== 'object' || value instanceof Fraction;
}

/** The entries that a plain matrix means. */
export function fieldGrid<T>(field: Field<T>, source: PlainMatrix<T>): Grid<T> {
  if (!Array.isArray(source) && !isPlainValue(source)) {
    throw new PolymatError('bad-input', 'A matrix is needed, or an array of its rows.');
  }
  const list: readonly unknown[] = Array.isArray(source) ? source : [source];
  const rows = (list.every(Array.isArray) ? list : [list]) as (T | PlainValue)[][];
  return gridOfRows(rows.map((row) => row.map((entry) => fieldValue(field, entry))));
}

function fromObject<T>(field: Field<T>, value: object): T {
  if (value instanceof Fraction && !(field.zero instanceof Fraction))
    return fromRational(field, value);
  const { re, im } = value as Complex;
  if (typeof re !== 'number' || !field.embedding) return value as T;
  return fromSumOfTerms(
    field,
    im === 0 ? `${re}` : `${re} ${im < 0 ? '-' : '+'} ${Math.abs(im)}*i`,
  );
}

/** As in `0.1`, `-2/3` or `1 + 2*i`. Whole expressions are for `scalar` to read. */
function fromSumOfTerms<T>(field: Field<T>, text: string): T {
  const pattern = new RegExp(TERM, 'uy');
  let total = field.zero;
  do {
    const isFirst = pattern.lastIndex === 0;
    const [, sign, above, below = '1', name] = pattern.exec(text) as (string | undefined)[];
    const symbol = name === undefined ? field.one : symbolNamed(field, name);
    if ((above ?? name) === undefined || symbol === undefined || (!sign && !isFirst)) {
      const message = `${JSON.stringify(text)} is not a number of ${describeField(field)}. For an expression, call scalar or system.`;
      throw new PolymatError('bad-input', message);
    }
    const size = field.div(fromDecimal(field, above ?? 1), fromDecimal(field, below));
    const term = field.mul(size, symbol);
    total = sign === '-' ? field.sub(total, term) : field.add(total, term);
  } while (pattern.lastIndex < text.length);
  return total;
}

function symbolNamed<T>(field: Field<T>, name: string): T | undefined {
  return isComplexField(field) && isImaginaryUnit(name)
    ? field.imaginaryUnit
    : field.symbols?.get(name);
}
