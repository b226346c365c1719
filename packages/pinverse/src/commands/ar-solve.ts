import {
  defineCommand,
  input,
  type Fraction,
  type Matrix,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { checkResponse } from '../checks/response.js';
import { arSolve } from '../equations/ar-solve.js';

// `arSolve` refuses every field but Q before it looks at a value.
type Operator = PolynomialMatrix<Fraction>;
type Derivatives = Matrix<Fraction>;

export const arSolveCommand = defineCommand({
  name: 'ar-solve',
  summary: 'The response of A(d/dt) x(t) = 0 to initial conditions',
  inputs: {
    A: input.polynomialMatrix('a polynomial matrix of any shape and rank'),
    initial: input.constantMatrix(
      'the values at t = 0-, with a further column for each derivative',
    ),
  },
  example: { A: '[s, s^4, s^2 + s; 1, s^3, s + 1; 0, s + 1, 0]', initial: '[0, 0; 0, 1; 0, 0]' },
  run: ({ A, initial }, { time, method, context }) =>
    arSolve(A as Operator, initial as Derivatives, { time, method }, context),
  verify: ({ A, initial }, result, { context }) =>
    checkResponse(A as Operator, initial as Derivatives, result, context),
});
