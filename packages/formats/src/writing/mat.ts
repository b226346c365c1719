import {
  describeInexact,
  fromDecimal,
  PolymatError,
  Q,
  Qi,
  rationalFunction,
  rationalToNumber,
  tabulate,
  type Fraction,
  type GaussianRational,
  type Outcome,
  type Polynomial,
  type Warning,
  C,
  isFloatField,
  type Complex,
  type Field,
} from '@polymat/poly-core';
import type { Variable } from '../mat/variables.js';
import { writeLevel5 } from '../mat/write-level5.js';
import { asRow, type Item, type MatrixItem, type NamedItem, type Sheet } from './items.js';

/**
 * A MAT file. A constant matrix is an array, and a polynomial or rational one is a struct with the
 * cell arrays `num` and `den`, which `tf` takes.
 */
export function writeMat(
  sheet: Sheet,
  { field }: Outcome['settings'],
  warn: (warning: Warning) => void,
): Uint8Array {
  const parameters = sheet.letters.filter((letter) => letter !== sheet.variable);
  if (parameters.length > 0) {
    const message = `A MAT file holds numbers, not the parameters ${parameters.join(', ')}. Use the format matlab.`;
    throw new PolymatError('unsupported-field', message);
  }
  const converter = new Converter(sheet.variable, isFloatField(field));
  const isFinite = field.characteristic !== 0n;
  const settings = sheet.settings.filter(
    ([name]) => name === 'variable' || (name === 'field' && isFinite),
  );
  const period: Item = { kind: 'scalar', printed: String(sheet.period) };
  const remarks: NamedItem[] = sheet.inexact
    ? [['notExact', { kind: 'text', text: describeInexact(sheet.inexact) }]]
    : [];
  const variables = [...sheet.items, ...settings, ...remarks, ['Ts', period] as const].map(
    ([name, item]) => [name, converter.variable(item)] as const,
  );
  if (converter.isRounded) {
    warn({ code: 'rounded', message: 'A MAT file holds doubles, so exact values were rounded.' });
  }
  return writeLevel5(variables);
}

class Converter {
  isRounded = false;

  constructor(
    private readonly indeterminate: string,
    private readonly isFloat: boolean,
  ) {}

  variable(item: Item): Variable {
    switch (item.kind) {
      case 'scalar':
        return this.matrix({ kind: 'matrix', rows: [[item.printed]], columns: 1 });
      case 'matrix':
        return this.matrix(item);
      case 'text':
        return item;
      case 'flag':
        return numbers(1, 1, [{ re: Number(item.value), im: 0 }]);
      case 'nothing':
        return numbers(0, 0, []);
      case 'list': {
        const row = asRow(item);
        return row
          ? this.matrix(row)
          : cells(
              1,
              item.items.length,
              item.items.map((entry) => this.variable(entry)),
            );
      }
      case 'record':
        return {
          kind: 'struct',
          fields: new Map(item.fields.map(([name, field]) => [name, this.variable(field)])),
        };
    }
  }

  private matrix({ rows: printed, columns }: MatrixItem): Variable {
    const rows = printed.length;
    const entries = tabulate(rows * columns, (k) =>
      this.coefficients(printed[k % rows][Math.floor(k / rows)]),
    );
    if (entries.every(({ num, den }) => num.length === 1 && den.length === 1)) {
      return numbers(
        rows,
        columns,
        entries.map(({ num }) => num[0]),
      );
    }
    const lists = (part: 'num' | 'den'): [string, Variable] => [
      part,
      cells(
        rows,
        columns,
        entries.map((entry) => numbers(1, entry[part].length, entry[part])),
      ),
    ];
    return { kind: 'struct', fields: new Map([lists('num'), lists('den')]) };
  }

  private coefficients(printed: string): Record<'num' | 'den', Complex[]> {
    const read = <T>(
      field: Field<T>,
      round: (value: T) => Complex,
    ): Record<'num' | 'den', Complex[]> => {
      const { numerator, denominator } = rationalFunction(field, printed, {
        variable: this.indeterminate,
      });
      const list = (p: Polynomial<T>): Complex[] =>
        (p.isZero() ? [field.zero] : p.coefficients.toReversed()).map(round);
      return { num: list(numerator), den: list(denominator) };
    };
    if (this.isFloat) return read(C, (value) => value);
    return read<GaussianRational>(Qi, ({ re, im }) => ({
      re: this.double(re),
      im: this.double(im),
    }));
  }

  /** A double counts as exact if its shortest decimal is the value, since that is how it is read. */
  private double(value: Fraction): number {
    const double = rationalToNumber(value);
    if (!Number.isFinite(double)) {
      throw new PolymatError(
        'bad-input',
        'A value is beyond the range of the doubles in a MAT file. Use a format of text.',
      );
    }
    this.isRounded ||= !Q.equals(fromDecimal(Q, double), value);
    return double;
  }
}

function numbers(rows: number, columns: number, values: readonly Complex[]): Variable {
  const im = values.some((value) => value.im !== 0) ? values.map((value) => value.im) : undefined;
  return {
    kind: 'numbers',
    rows,
    columns,
    pages: 1,
    unpack: () => ({ re: values.map(({ re }) => re), im }),
  };
}

function cells(rows: number, columns: number, contents: readonly Variable[]): Variable {
  return { kind: 'cells', rows, columns, pages: 1, cells: contents };
}
