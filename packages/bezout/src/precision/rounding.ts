import {
  C,
  isComplexField,
  R,
  requireCapability,
  type Field,
  type FloatField,
} from '@polymat/poly-core';

/** The values of the floating-point field that a field is rounded to: `C` if it has i, else `R`. */
export type Rounded<T> = T extends { readonly im: unknown }
  ? (typeof C)['zero']
  : unknown extends T
    ? unknown
    : number;

/** `C` for a field with i, and `R` for any other. */
export function floatsOf<T>(field: Field<T>): FloatField<Rounded<T>> {
  return (isComplexField(field) ? C : R) as FloatField<unknown> as FloatField<Rounded<T>>;
}

/** `floatsOf` the field. Refuses one that cannot be rounded. */
export function roundedField<T>(field: Field<T>, what: string): FloatField<Rounded<T>> {
  requireCapability(field, 'embedding', what);
  return floatsOf(field);
}

/** The real numbers that make up the values: one for each in `R`, and two in `C`. */
export function toReals<T>(field: FloatField<T>, values: readonly T[]): number[] {
  const points = values.map((value) => field.toComplex(value));
  return isComplexField(field) ? points.flatMap(({ re, im }) => [re, im]) : points.map((z) => z.re);
}

/** The inverse of `toReals`. */
export function fromReals<T>(field: FloatField<T>, reals: readonly number[]): T[] {
  const width = realUnits(field).length;
  return Array.from({ length: reals.length / width }, (_, k) =>
    field.fromComplex({ re: reals[width * k], im: width > 1 ? reals[width * k + 1] : 0 }),
  );
}

/** 1, and in `C` also i. */
export function realUnits<T>(field: FloatField<T>): T[] {
  return isComplexField(field) ? [field.one, field.imaginaryUnit] : [field.one];
}
