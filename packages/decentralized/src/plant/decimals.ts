import {
  DenseMatrix,
  fromDecimal,
  isStateSpace,
  minimalModel,
  Q,
  R,
  rationalToNumber,
  transferOf,
  type AnyMatrix,
  type Context,
  type Field,
  type Fraction,
  type Model,
  type System,
} from '@polymat/poly-core';
import { mapModel } from './model.js';

/** A value of `Q` or `R` as a rational. A double stands for the decimal that it prints as. */
export function toRational(value: unknown): Fraction {
  return typeof value === 'number' ? fromDecimal(Q, value) : (value as Fraction);
}

/** The map from `Q` into `Q` or `R`. */
export function fromRational<T>(field: Field<T>): (value: Fraction) => T {
  return (value) => (field.name === R.name ? rationalToNumber(value) : value) as T;
}

/** A system over `R` as one over `Q`, in the same form. */
export function rationalSystem<T>(system: System<T>): System<Fraction> {
  const convert = (M: AnyMatrix<T>): AnyMatrix<Fraction> => M.convert(Q, toRational);
  if (system instanceof DenseMatrix) return convert(system);
  const matrices = Object.entries(system).filter(([, M]) => M instanceof DenseMatrix);
  return Object.fromEntries(matrices.map(([name, M]) => [name, convert(M)])) as System<Fraction>;
}

/**
 * The model over `Q` on which a design is judged. In `R` it comes from the data as given, unless the
 * tolerance has lowered their order, so that no rounding of a realization enters.
 */
export function rationalModel<T>(
  system: System<T>,
  model: Model<T>,
  context: Context,
): Model<Fraction> {
  if (!model.A.field.exact && !isStateSpace(system)) {
    const given = transferOf(rationalSystem(system), context);
    const minimal = given.isProper() ? minimalModel(given, context) : undefined;
    if (minimal?.A.rows === model.A.rows) return minimal;
  }
  return mapModel(model, (M) => M.convert(Q, toRational));
}
