import {
  characteristicPolynomial,
  controllablePart,
  echelon,
  Matrix,
  nullSpace,
  observablePart,
  poll,
  type Context,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';

/**
 * The invariant zeros of a model without `E`, whose transfer matrix has the given rank. They are
 * the modes that are left, and that no input can move, once the outputs are held at zero (Morse).
 */
export function invariantZeros<T>(model: Model<T>, rank: number, context: Context): Polynomial<T> {
  const nulled = holdOutputsAtZero(model, rank, context);
  const left = characteristicPolynomial(observablePart(nulled, context).hidden, context);
  const movable = characteristicPolynomial(controllablePart(nulled, context).model.A, context);
  return left.quotient(movable);
}

/**
 * Silverman's structure algorithm. An output that no input reaches directly is a constraint on
 * the states, and gives way to its derivative, until the outputs fix `rank` of the inputs.
 * Returns the closed loop, with the free inputs, and the constraints as its outputs.
 */
function holdOutputsAtZero<T>({ A, B, C, D }: Model<T>, rank: number, context: Context): Model<T> {
  const inputs = B.columns;
  const derivative = B.beside(A);
  let outputs = D.beside(C);
  let constraints = C.selectRows([]);
  for (;;) {
    const { R, pivots } = echelon(outputs, context);
    const fixed = pivots.filter((pivot) => pivot < inputs);
    poll(context, 'fixed inputs', fixed.length, rank);
    const direct = R.sliceRows(0, fixed.length);
    const indirect = R.sliceRows(fixed.length).sliceColumns(inputs);
    constraints = constraints.above(indirect);
    if (fixed.length === rank) {
      const free = nullSpace(direct.sliceColumns(0, inputs), context);
      return {
        A: A.sub(B.selectColumns(fixed).mul(direct.sliceColumns(inputs), context)),
        B: B.mul(free, context),
        C: constraints,
        D: Matrix.zeros(A.field, constraints.rows, free.columns),
      };
    }
    outputs = direct.above(indirect.mul(derivative, context));
  }
}
