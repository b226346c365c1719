import {
  balanceModel,
  constantInverse,
  controllablePart,
  isFloatField,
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
  /** The transfer matrix of a model with that state matrix, or with its transpose. */
  transferOf(model: Model<T>): RationalMatrix<T>;
}

/**
 * For a minimal model. In floating point a multiple pole takes large gains and scatters under
 * rounding, so there it is used only if it is asked for, or if Riccati's equation fails.
 */
export function stabilizer<T>(
  plant: Model<T>,
  pole: T | undefined,
  time: Time,
  context: Context,
): Stabilizer<T> {
  const { field, rows: states } = plant.A;
  const isFree = pole === undefined && isFloatField(field) && states > 0;
  const optimal = isFree ? regulatorGain(field, plant, time, context) : null;
  if (optimal) return { gain: optimal, transferOf: (model) => transferOf(model, context) };

  const point = pole ?? (time === 'discrete' ? field.zero : field.neg(field.one));
  const shifted = (A: Matrix<T>): Matrix<T> => A.sub(Matrix.identity(field, states).scale(point));
  const { indices } = controllablePart(plant, context);
  return {
    gain: nilpotentGain(shifted(plant.A), plant.B, indices, context),
    transferOf: (model) =>
      transferAtPole({ ...model, A: shifted(model.A) }, maximum(indices, 0), point, context),
  };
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
