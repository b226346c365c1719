import { defineCommand, input } from '@polymat/poly-core';
import { checkMcmillanDegree } from '../checks/results.js';
import { mcmillanDegree } from '../degree/mcmillan-degree.js';

export const mcmillanDegreeCommand = defineCommand({
  name: 'mcmillan-degree',
  summary: 'The number of poles of a system: the order of a minimal realization, if it is proper',
  inputs: { system: input.system() },
  methods: {
    smith: 'reads the Smith-McMillan form (Aljanaideh, Furdui and Bernstein 2020, equation 15)',
    minors: 'the least common denominator of all the minors (the same paper, theorem 3)',
    hankel: 'the rank of the block Hankel matrix of Markov parameters (the same paper, section 1)',
    determinant:
      'one determinant, under assumption A (the same paper, theorems 4 and 5, corrected)',
  },
  example: { G: '[1/((s+1)*(s+2)), 1/(s+2); 1/(s+1), 3/(s+2)]' },
  run: ({ system }, { method, context }) => mcmillanDegree(system, { method }, context),
  verify: ({ system }, result, { context }) => checkMcmillanDegree(system, result, context),
});
