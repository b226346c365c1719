import { defineCommand, input } from '@polymat/poly-core';
import { checkPolesZeros } from '../checks/results.js';
import { polesZeros } from '../zeros/poles-zeros.js';

export const polesZerosCommand = defineCommand({
  name: 'poles-zeros',
  summary:
    'The poles, the transmission, invariant and decoupling zeros, and the stability of a system',
  inputs: { system: input.system() },
  methods: {
    smith: 'the Smith-McMillan form of G, and the Smith forms of the pencils',
    numerator:
      'triangularizes the numerator of a right coprime fraction (Kase and Mutoh, section 3.2)',
    staircase: 'orthogonal staircase reductions, then eigenvalues; in R and C',
  },
  // Kase and Mutoh, example 2.
  example: {
    A: '[0, 0, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1; 0, 0, 0, 0]',
    B: '[1, 0; 0, 0; 0, 0; 0, 1]',
    C: '[1, 0, 0, 0; 1, -1, 1, 0; 1, 0, 0, 0]',
    variable: 'z',
  },
  run: ({ system }, { time, method, context }) => polesZeros(system, { time, method }, context),
  verify: ({ system }, result, { time, context }) => checkPolesZeros(system, result, time, context),
});
