import {
  controllablePart,
  markovParameters,
  Matrix,
  maximum,
  nilpotentGain,
  Polynomial,
  PolynomialMatrix,
  RationalFunction,
  RationalMatrix,
  transferOf,
  type Context,
  type Model,
} from '@polymat/poly-core';

/** A state feedback that makes A − B·gain stable. */
export interface Stabilizer<T> {
  readonly gain: Matrix<T>;
  /** The controllability indices, if the gain rests on them. */
  readonly indices?: number[];
  /** The transfer matrix of a model with that state matrix, or with its transpose. */
  transferOf(model: Model<T>): RationalMatrix<T>;
}

/** For a gain that is known to stabilize the plant. */
export function stabilizerWithGain<T>(gain: Matrix<T>, context: Context): Stabilizer<T> {
  return { gain, transferOf: (model) => transferOf(model, context) };
}

/** Moves all eigenvalues of a minimal model to one point. */
export function stabilizerAtPole<T>(plant: Model<T>, point: T, context: Context): Stabilizer<T> {
  const { field, rows: states } = plant.A;
  const shifted = (A: Matrix<T>): Matrix<T> => A.sub(Matrix.identity(field, states).scale(point));
  const { indices } = controllablePart(plant, context);
  return {
    gain: nilpotentGain(shifted(plant.A), plant.B, indices, context),
    indices,
    transferOf: (model) =>
      transferAtPole({ ...model, A: shifted(model.A) }, maximum(indices, 0), point, context),
  };
}

/** D + C·((s − pole)·I − A)⁻¹·B for A^index = 0: a polynomial in 1/(s − pole). */
function transferAtPole<T>(
  model: Model<T>,
  index: number,
  pole: T,
  context: Context,
): RationalMatrix<T> {
  const { field } = model.D;
  const series = PolynomialMatrix.fromCoefficients([
    model.D,
    ...markovParameters(model, index, context),
  ]);
  const shift = Polynomial.linear(field, pole);
  return RationalMatrix.build(field, series.rows, series.columns, (i, j) => {
    const entry = series.get(i, j);
    const denominator = shift.pow(Math.max(entry.degree, 0));
    return RationalFunction.ofCoprime(entry.reverse().compose(shift), denominator);
  });
}
