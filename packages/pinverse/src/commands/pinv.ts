import { defineCommand } from '@polymat/poly-core';
import { checkPinv } from '../checks/inverses.js';
import { pinv } from '../generalized/pinv.js';
import { substitute } from '../letters/substitute.js';
import { matrixInput } from './matrix-input.js';
import { adjointInput, atInput } from './options.js';

export const pinvCommand = defineCommand({
  name: 'pinv',
  summary: 'The Moore-Penrose inverse of a matrix in any number of letters',
  inputs: {
    A: matrixInput('a matrix of any shape and rank', { takesAdjoint: true, maySparse: true }),
    adjoint: adjointInput(),
    at: atInput(),
  },
  methods: {
    leverrier: 'the trace recursion on A A* (Jones, Karampetakis, Pugh 1998; Karampetakis 1997)',
    sparse: 'the same on the nonzero terms only, for high degrees (Karampetakis, Tzekis 1998)',
    dft: 'values at roots of unity, then inverse transforms (Vologiannidis, Karampetakis 2002)',
  },
  example: { A: '[1, z1, 0; 0, 1, z2]' },
  run: ({ A, adjoint, at }, { method, context }) => pinv(A, { adjoint, at, method }, context),
  verify: ({ A, adjoint, at }, result, { context }) =>
    checkPinv(substitute(A, at, context).A, result, adjoint, context),
});
