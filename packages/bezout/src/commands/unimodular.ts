import { check, defineCommand, input, Polynomial } from '@polymat/poly-core';
import { checkInverse } from '../checks/matrices.js';
import { complete } from '../unimodular/complete.js';
import { unimodularInverse } from '../unimodular/inverse.js';

export const completeCommand = defineCommand({
  name: 'complete',
  summary: 'Completes a polynomial matrix to a unimodular one',
  inputs: { P: input.polynomialMatrix('a matrix that has full rank at every point') },
  methods: {
    feedback: 'a gain that makes the state matrix nilpotent; Kontos and Pearson 1979, section 2',
    'null-space':
      'null spaces of convolution matrices; Basilio and Moreira 2004, algorithms 1 and 2',
  },
  example: { P: '[1 + 2*s^2, 3*s^2]' },
  run: ({ P }, { method, context }) => complete(P, { method }, context),
  verify: ({ P }, { Q, U }, { context }) => [
    P.rows > P.columns
      ? checkInverse('U*[P Q] = I', U, P.beside(Q), context)
      : checkInverse('[P; Q]*U = I', P.above(Q), U, context),
    check('deg Q <= deg P', Q.degree <= Math.max(P.degree, 0)),
  ],
});

export const unimodularInverseCommand = defineCommand({
  name: 'unimodular-inverse',
  summary: 'The polynomial inverse of a unimodular matrix',
  inputs: { U: input.polynomialMatrix('a square matrix with a constant, nonzero determinant') },
  methods: {
    recursion: 'the power series of the inverse; Kase, section III',
    levinson: "least squares by Levinson's recursion; Kontos and Pearson 1979, section 3",
  },
  example: { U: '[s + 1, s + 2; s + 3, s + 4]' },
  run: ({ U }, { method, context }) => unimodularInverse(U, { method }, context),
  verify: ({ U }, { inverse, degree }, { context }) => [
    checkInverse('U*inverse = I', U, inverse, context),
    check('degree is that of the inverse', degree === inverse.degree),
  ],
  present: (result, { field }) => ({
    ...result,
    errors: result.errors?.map((error) => Polynomial.constant(field, error)),
  }),
});
