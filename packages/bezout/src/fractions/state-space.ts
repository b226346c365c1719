import {
  controllablePart,
  dualFraction,
  dualModel,
  markovParameters,
  PolynomialMatrix,
  splitSystem,
  type Context,
  type LeftFraction,
  type Model,
  type RightFraction,
  type System,
} from '@polymat/poly-core';
import { observerRelations } from '../equations/observer-relations.js';
import { polynomialPartOfProduct } from './expansion.js';

/** Kase, An inverse calculation of unimodular, theorem 2, in an exact field. */
export function leftByRealization<T>(system: System<T>, context: Context): LeftFraction<T> {
  const { proper, improper } = splitSystem(system, context);
  return fractionOfModel(proper, improper, context);
}

/** The dual of `leftByRealization`. */
export function rightByRealization<T>(system: System<T>, context: Context): RightFraction<T> {
  const { proper, improper } = splitSystem(system, context);
  return dualFraction(fractionOfModel(dualModel(proper), improper.transpose(), context));
}

function fractionOfModel<T>(
  proper: Model<T>,
  improper: PolynomialMatrix<T>,
  context: Context,
): LeftFraction<T> {
  const { model } = controllablePart(proper, context);
  const Dl = observerRelations(model.A, model.C, context).denominator();
  const expansion = {
    polynomial: improper.add(PolynomialMatrix.of(model.D)),
    markov: markovParameters(model, Dl.degree, context),
  };
  return { Dl, Nl: polynomialPartOfProduct(Dl, expansion, context) };
}
