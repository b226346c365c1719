import type { Matrix } from '@polymat/poly-core';
import {
  decideNonzero,
  PolymatError,
  R,
  roundingLevel,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { remembered, type Series } from '../infinity/series.js';

/** A series in `R` or `C`, in which each entry that counts as zero is zero. */
export interface Estimate<T> {
  readonly values: Series<T>;
  /** To first order, a relative change δ of the data moves each entry by at most δ times this. */
  readonly sensitivities: Series<number>;
  /** The size of the data, which sets the default tolerance. */
  readonly size: number;
}

export type Term<T> = { readonly value: Matrix<T>; readonly sensitivity: Matrix<number> };
export type Outline = Omit<Series<unknown>, 'field' | 'term'>;

/** Decides on each term when it is first asked for. */
export function estimateOf<T>(
  field: FloatField<T>,
  outline: Outline,
  size: number,
  compute: (k: number) => Term<T>,
  context: Context,
): Estimate<T> {
  const terms = remembered(compute);
  const term = remembered((k) => {
    const { value, sensitivity } = terms(k);
    const shares = value.entries.map((a, place) => {
      // A sum that has cancelled to 0 is a decision too, since it is known only to rounding.
      if (field.isZero(a)) return sensitivity.entries[place] > 0 ? roundingLevel(1) : 0;
      if (!Number.isFinite(field.abs(a) + sensitivity.entries[place])) throw outOfRange();
      return field.abs(a) / sensitivity.entries[place];
    });
    const subject = `which entries of Markov parameter ${k} are zero`;
    const counts = decideNonzero(shares, { subject, size }, context);
    return value.map((a, i, j) => (counts[i * value.columns + j] ? a : field.zero));
  });
  return {
    values: { ...outline, field, term },
    sensitivities: { ...outline, field: R, term: (k) => terms(k).sensitivity },
    size,
  };
}

function outOfRange(): PolymatError {
  return new PolymatError(
    'limit',
    'A coefficient at infinity leaves the range of doubles. Use the field Q or Q(i), or another unit of time.',
  );
}
