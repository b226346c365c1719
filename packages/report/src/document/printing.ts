import { Matrix, Qi, roundNumbers, type AnyMatrix, type Settings } from '@polymat/poly-core';
import { factoredText } from './factored.js';
import type { RootRow } from './roots.js';

/** How much of a result is shown. */
export interface DetailOptions {
  /** The significant digits of rounded numbers; 6 by default. */
  readonly digits?: number;
  /** Rounds nothing, and leaves nothing out. */
  readonly exact?: boolean;
  /** Shows matrices and lists that are too large for the screen. */
  readonly full?: boolean;
}

/** The names of the `DetailOptions`. */
export const DETAIL_OPTIONS = ['digits', 'exact', 'full'];

export type Detail = Required<DetailOptions> & Pick<Settings, 'field' | 'variable'>;

export interface Printed {
  readonly text: string;
  readonly isRounded: boolean;
}

/** What rounding leaves of a coefficient such as that of 1.0000000000000002*s. */
const UNIT_COEFFICIENT = /(?<![\w./^]|e[-+])1\*(?=[A-Za-z])/g;

export function detailOf(options: DetailOptions, { field, variable }: Settings): Detail {
  const { digits = 6, exact = false, full = false } = options;
  return { digits, exact, full: full || exact, field, variable };
}

/** A printed value with its long numbers rounded. Residues are never rounded. */
export function shorten(text: string, { exact, digits, field }: Detail): Printed {
  const isKept = exact || field.characteristic !== 0n;
  if (isKept) return { text, isRounded: false };
  const rounded = roundNumbers(text, digits);
  return { ...rounded, text: rounded.text.replace(UNIT_COEFFICIENT, '') };
}

/** The entries of a matrix, row after row. */
export function printEntries(A: AnyMatrix<unknown>, detail: Detail): Printed[] {
  const texts =
    A instanceof Matrix
      ? A.toStrings().flat()
      : A.entries.map((entry) => factoredText(entry, detail.variable));
  return texts.map((text) => shorten(text, detail));
}

/** As in `≈-1.5 ± 2.23607i (×2)`. */
export function printRoot({ root, isPair }: RootRow, detail: Detail): string {
  const { re, im, multiplicity, exact, error } = root;
  const approximate = im === 0 ? `${re}` : `${re} ${im < 0 ? '-' : '+'} ${Math.abs(im)}*i`;
  const { text, isRounded } = shorten(exact ? Qi.format(exact) : approximate, detail);
  const compact = text.replace(/^0 \+ /, '').replace(/(?<!\/\d+)\*i/, 'i');
  const value = isPair ? compact.replace(' + ', ' ± ').replace(/^(?!.*±)/, '±') : compact;
  const isApproximate = isRounded || (exact === undefined && detail.field.exact);
  const remarks = [
    ...(multiplicity > 1 ? [` (×${multiplicity})`] : []),
    ...(error === undefined ? [] : [` (within ${printBriefly(error)})`]),
  ];
  return `${isApproximate ? '≈' : ''}${value}${remarks.join('')}`;
}

/** A damping or a frequency, for which three digits are plenty. */
export function printBriefly(number: number): string {
  return String(Number(number.toPrecision(3)));
}
