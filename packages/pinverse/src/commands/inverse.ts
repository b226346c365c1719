import { defineCommand } from '@polymat/poly-core';
import { checkInverse } from '../checks/inverses.js';
import { inverse } from '../inverse/inverse.js';
import { matrixInput } from './matrix-input.js';

export const inverseCommand = defineCommand({
  name: 'inverse',
  summary: 'The inverse, determinant and adjugate of a square matrix in any number of letters',
  inputs: { A: matrixInput('a square matrix') },
  methods: {
    'state-space': 'a minimal realization of the inverse of a polynomial matrix (Basilio 2002)',
    leverrier:
      'the trace recursion on the coefficient matrices (Fragulis, Mertzios, Vardulakis 1991)',
    interpolation: 'inverts at points, and interpolates the adjugate and the determinant',
  },
  example: { A: '[1, s^3, 0; 0, 1, s; 0, 0, s]' },
  run: ({ A }, { method, context }) => inverse(A, { method }, context),
  verify: ({ A }, result, { context }) => checkInverse(A, result, context),
});
