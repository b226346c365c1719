import type { Field } from './field.js';

/** How the rational functions of some letters depend on the field of their coefficients. */
export interface Letters<Value = unknown> {
  readonly base: Field<unknown>;
  /** The rational functions of the same letters, with coefficients in another field. */
  over(base: Field<unknown>): Field<unknown>;
  /** A value in that field. Its denominator is made monic first, so that its size fits doubles. */
  convert(value: Value, base: Field<unknown>, convert: (coefficient: unknown) => unknown): unknown;
  coefficients(value: Value): unknown[];
  /** The degree of the numerator or the denominator in each letter, whichever is higher. */
  degrees(value: Value): number[];
}

export function lettersOf(field: Field<unknown>): Letters | undefined {
  return (field as { readonly letters?: Letters }).letters;
}

/** The field without its letters. */
export function coefficientField(field: Field<unknown>): Field<unknown> {
  return lettersOf(field)?.base ?? field;
}

/** A map of coefficients into `base`, extended to the values of a field that may have letters. */
export function extendToLetters(
  source: Field<unknown>,
  base: Field<unknown>,
  convert: (coefficient: unknown) => unknown,
): { field: Field<unknown>; convert: (value: unknown) => unknown } {
  const letters = lettersOf(source);
  if (!letters) return { field: base, convert };
  return { field: letters.over(base), convert: (value) => letters.convert(value, base, convert) };
}
