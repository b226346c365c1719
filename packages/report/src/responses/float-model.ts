import {
  C,
  hasCapability,
  hasTrueDelays,
  minimalPart,
  R,
  splitSystem,
  takeSystem,
  toComplex,
  toFloats,
  type Context,
  type FloatField,
  type Matrix,
  type Model,
  type System,
  type SystemLike,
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

/** The real model whose response to a real input is the real part of that of this one. */
function realPart({ A, B, C, D }: Model<unknown>): Model<unknown> {
  if (!hasCapability(A.field, 'conjugation')) return { A, B, C, D };
  const re = (M: Matrix<unknown>): Matrix<number> => M.convert(R, (z) => toComplex(A.field, z).re);
  const im = (M: Matrix<unknown>): Matrix<number> => M.convert(R, (z) => toComplex(A.field, z).im);
  return {
    A: re(A)
      .beside(im(A).neg())
      .above(im(A).beside(re(A))),
    B: re(B).above(im(B)),
    C: re(C).beside(im(C).neg()),
    D: re(D),
  };
}

/** A real system as it is, and else `realPart` of its model; `undefined` if that is improper. */
export function realSystem(
  system: SystemLike<unknown>,
  context: Context,
): SystemLike<unknown> | undefined {
  if (hasTrueDelays(system) || hasCapability(takeSystem(system).field, 'real')) return system;
  const model = floatModel(takeSystem(system).system, context);
  return model && realPart(model);
}
