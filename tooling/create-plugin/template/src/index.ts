import { checkProduct, defineCommand, input, type Plugin } from '@polymat/poly-core';
import { commutator } from './commutator.js';

export { commutator, type CommutatorResult } from './commutator.js';

const commutatorCommand = defineCommand({
  name: 'commutator',
  summary: 'The commutator of two square polynomial matrices',
  inputs: {
    A: input.polynomialMatrix('a square matrix'),
    B: input.polynomialMatrix('a matrix of the same size'),
  },
  example: { A: '[s, 1; 0, s]', B: '[1, 0; s, 1]' },
  run: ({ A, B }, { context }) => commutator(A, B, context),
  verify: ({ A, B }, { K }, { context }) => [
    checkProduct('[A, B]*[B; -A] = K', [A.beside(B), B.above(A.neg())], K, context),
  ],
});

export const plugin: Plugin = {
  name: 'polymat-plugin-template',
  contract: 1,
  commands: [commutatorCommand],
};
