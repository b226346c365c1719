import { defineCommand, input, Polynomial } from '@polymat/poly-core';
import { checkCompletion, checkUnimodularInverse } from '../checks/unimodular.js';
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
  verify: checkCompletion,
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
  verify: checkUnimodularInverse,
  present: (result, { field }) => ({
    ...result,
    errors: result.errors?.map((error) => Polynomial.constant(field, error)),
  }),
});
