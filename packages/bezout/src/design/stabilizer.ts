import {
  balanceModel,
  characteristicPolynomial,
  constantInverse,
  controllablePart,
  exactValues,
  isStable,
  markovParameters,
  Matrix,
  maximum,
  nilpotentGain,
  PolymatError,
  Polynomial,
  PolynomialMatrix,
  RationalFunction,
  RationalMatrix,
  solveRiccati,
  transferOf,
  type Context,
  type FloatField,
  type Model,
  type Time,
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

/** In `R` or `C`, the gain of an optimal regulator, if it is proved to stabilize the plant as typed. */
export function provenRegulator<T>(
  plant: Model<T>,
  time: Time,
  context: Context,
): Matrix<T> | null {
  const exactly = { ...context, tolerance: undefined };
  const gain = regulatorGain(plant.A.field as FloatField<T>, plant, time, exactly);
  if (!gain) return null;
  const [A, B, F] = exactValues([plant.A, plant.B, gain]);
  const loop = characteristicPolynomial(A.sub(B.mul(F, exactly)), exactly);
  return isStable(loop, time, exactly) ? gain : null;
}

/** The gain for the cost |C·x|² + |u|² in balanced units, or `null` if rounding hides it. */
function regulatorGain<T>(
  field: FloatField<T>,
  plant: Model<T>,
  time: Time,
  context: Context,
): Matrix<T> | null {
  const { model, states, inputs, time: unit } = balanceModel(plant, context);
  // The unit circle leaves no unit of time to choose.
  const speed = field.fromNumber(time === 'discrete' ? unit : 1);
  const [A, B, C] = [model.A.scale(speed), model.B.scale(speed), model.C];
  const R = Matrix.identity(field, B.columns);
  try {
    const X = solveRiccati(
      { A, B, Q: C.conjugateTranspose().mul(C, context), R },
      { time },
      context,
    );
    const BX = B.conjugateTranspose().mul(X, context);
    const gain =
      time === 'continuous'
        ? BX
        : constantInverse(R.add(BX.mul(B, context)), context).mul(BX.mul(A, context), context);
    return gain.map((f, i, j) => field.mul(f, field.fromNumber(inputs[i] / states[j])));
  } catch (error) {
    if (error instanceof PolymatError && error.code !== 'limit') return null;
    throw error;
  }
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
