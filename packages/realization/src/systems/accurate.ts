import {
  checkSameSystem,
  lostToRounding,
  minimalPart,
  PolymatError,
  withReferee,
  type Context,
  type Model,
} from '@polymat/poly-core';

type Conversion<T> = (model: Model<T>, context: Context) => Model<T>;

/** A way to another model of the same system, which is not backward stable in doubles. */
export interface UnstableMethod<T> {
  /** What it finds, for a refusal. */
  readonly name: string;
  readonly exact: Conversion<T>;
  readonly floating: Conversion<T>;
  /** As for `withReferee`. */
  readonly effort?: number;
}

/**
 * The floating result if it has the response of the model. Else the exact one for the minimal part,
 * rounded, so that a cancellation within the rounding of the data stays taken.
 */
export function convertAccurately<T>(
  model: Model<T>,
  { name, exact, floating, effort }: UnstableMethod<T>,
  context: Context,
): Model<T> {
  const { field } = model.A;
  if (field.exact) return exact(model, context);
  try {
    const found = floating(model, context);
    if (checkSameSystem('', model, found, context).holds) return found;
  } catch (error) {
    if (!(error instanceof PolymatError)) throw error;
  }
  const refuse = (): never => {
    throw lostToRounding(name);
  };
  const refereed = { ...context, referee: undefined };
  const methods = { exact, floating: refuse, effort };
  return withReferee(field, minimalPart(model, context), methods, refereed);
}
