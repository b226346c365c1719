import {
  C,
  constantInverse,
  describeSystem,
  isComplexField,
  Matrix,
  minimalPart,
  R,
  splitSystem,
  toFloats,
  type Context,
  type FloatField,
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
  const floats: FloatField<unknown> = isComplexField(describeSystem(system).field) ? C : R;
  const round = (M: Matrix<T>): Matrix<unknown> => toFloats(M, floats);
  return { A: round(model.A), B: round(model.B), C: round(model.C), D: round(model.D) };
}

/** The well-posed loop u = v − K·y, from v to y. The plant's states come first. */
export function closeLoop<T>(G: Model<T>, K: Model<T>, context: Context): Model<T> {
  const { field } = G.A;
  const zeros = (rows: number, columns: number): Matrix<T> => Matrix.zeros(field, rows, columns);
  const [order, inputs, outputs] = [K.A.rows, G.D.columns, G.D.rows];

  // u = gain·v − F·x, and y = C·x + D·v.
  const gain = constantInverse(Matrix.identity(field, inputs).add(K.D.mul(G.D)), context);
  const F = gain.mul(K.D.mul(G.C).beside(K.C));
  const C = G.C.beside(zeros(outputs, order)).sub(G.D.mul(F));
  const D = G.D.mul(gain);
  const fromU = G.B.above(zeros(order, inputs));
  const fromY = zeros(G.A.rows, outputs).above(K.B);
  return {
    A: G.A.directSum(K.A).sub(fromU.mul(F, context)).add(fromY.mul(C, context)),
    B: fromU.mul(gain).add(fromY.mul(D)),
    C,
    D,
  };
}
