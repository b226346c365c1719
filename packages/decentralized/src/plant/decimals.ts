import {
  exactSystem,
  fromDecimal,
  fromRational,
  isStateSpace,
  minimalModel,
  Q,
  transferOf,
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

/** The map from `Q` into a field. */
export function rationalsInto<T>(field: Field<T>): (value: Fraction) => T {
  return (value) => fromRational(field, value);
}

/** A system over `R` as the one over `Q` that it was made from, in the same form. */
export function rationalSystem<T>(system: System<T>): System<Fraction> {
  return exactSystem(system) as System<Fraction>;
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
