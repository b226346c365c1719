import { defineCommand, input, Matrix } from '@polymat/poly-core';
import { checkClaims } from '../checks/claims.js';
import { solutionClaims } from '../checks/equations.js';
import { solve } from '../equations/solve.js';
import { matrixInput } from './matrix-input.js';
import { adjointInput } from './options.js';

export const solveCommand = defineCommand({
  name: 'solve',
  summary: 'All rational solutions X of A X B = C',
  inputs: {
    A: matrixInput('the left factor', { takesAdjoint: true }),
    C: matrixInput('the right side', { takesAdjoint: true }),
    B: input.optional(
      matrixInput('the right factor; the identity by default', { takesAdjoint: true }),
    ),
    adjoint: adjointInput(),
  },
  example: { A: '[1, 0, 1; 0, s, 0]', C: '[s, 1; s, 0]' },
  run: ({ A, B, C, adjoint }, { method, context }) => solve(A, C, { B, adjoint, method }, context),
  verify: ({ A, C, B = Matrix.identity(C.field, C.columns), adjoint }, result, { context }) =>
    checkClaims(A, (at) => solutionClaims(at, { A, B, C }, result.X, result, adjoint), context),
});
