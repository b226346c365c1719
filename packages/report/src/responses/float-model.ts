import {
  C,
  hasCapability,
  minimalPart,
  R,
  splitSystem,
  toFloats,
  type Context,
  type FloatField,
  type Matrix,
  type Model,
  type System,
} from '@polymat/poly-core';

/**
 * A minimal model in `R` or `C`, or `undefined` for an improper system. Hidden modes are cut before
 * rounding, since an unstable one would grow out of the rounding errors.
 */
export function floatModel<T>(system: System<T>, context: Context): Model<unknown> | undefined {
  const { proper, improper } = splitSystem(system, context);
  if (!improper.isZero()) return undefined;
  const model = minimalPart(proper, context);
  const floats: FloatField<unknown> = hasCapability(model.A.field, 'conjugation') ? C : R;
  const round = (M: Matrix<T>): Matrix<unknown> => toFloats(M, floats);
  return { A: round(model.A), B: round(model.B), C: round(model.C), D: round(model.D) };
}
