import {
  completeModel,
  determinant,
  PolynomialMatrix,
  RationalMatrix,
  type Context,
  type Polynomial,
  type StateSpace,
} from '@polymat/poly-core';
import { diagonalOf, multiply } from '../diagonal/diagonal.js';
import type { StateRows } from './result.js';

/** The four pencils of a model. */
export interface Pencils<T> {
  /** sE − A */
  readonly states: PolynomialMatrix<T>;
  /** [sE − A, −B] */
  readonly inputs: PolynomialMatrix<T>;
  /** [sE − A; C] */
  readonly outputs: PolynomialMatrix<T>;
  /** [sE − A, −B; C, D] */
  readonly system: PolynomialMatrix<T>;
}

export function pencilsOf<T>(model: StateSpace<T>): Pencils<T> {
  const { A, B, C, D, E } = completeModel(model);
  const states = PolynomialMatrix.pencil(A, E);
  const inputs = states.beside(PolynomialMatrix.of(B.neg()));
  return {
    states,
    inputs,
    outputs: states.above(PolynomialMatrix.of(C)),
    system: inputs.above(PolynomialMatrix.of(C.beside(D))),
  };
}

/** The invariant and decoupling zeros by their definitions, from the Smith forms of the pencils. */
export function zerosOfPencils<T>(
  model: StateSpace<T>,
  poles: Polynomial<T>,
  context: Context,
): StateRows<Polynomial<T>> {
  const { states, inputs, outputs, system } = pencilsOf(model);
  const [invariant, input, output] = [system, inputs, outputs].map((pencil) =>
    multiply(poles.field, diagonalOf(RationalMatrix.of(pencil), context).numerators),
  );
  const modes = determinant(states, context).monic();
  return { invariant, input, output, inputOutput: poles.mul(input).mul(output).quotient(modes) };
}
