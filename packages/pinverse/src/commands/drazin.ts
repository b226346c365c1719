import { defineCommand } from '@polymat/poly-core';
import { checkDrazin } from '../checks/inverses.js';
import { drazin } from '../generalized/drazin.js';
import { substitute } from '../letters/substitute.js';
import { matrixInput } from './matrix-input.js';
import { atInput } from './options.js';

export const drazinCommand = defineCommand({
  name: 'drazin',
  summary: 'The Drazin inverse and the index of a square matrix in any number of letters',
  inputs: { A: matrixInput('a square matrix'), at: atInput() },
  methods: {
    leverrier: 'the trace recursion on A (Vologiannidis, Karampetakis 2002, theorem 5)',
    dft: 'values at roots of unity, then inverse transforms (the same paper, section 4)',
  },
  example: { A: '[s, 1, 0; 0, 0, 1; 0, 0, 0]' },
  run: ({ A, at }, { method, context }) => drazin(A, { at, method }, context),
  verify: ({ A, at }, result, { context }) =>
    checkDrazin(substitute(A, at, context).A, result, context),
});
