import { checkProduct, checkRank, defineCommand, input } from '@polymat/poly-core';
import { checkJacobsonForm } from '../checks/models.js';
import { jacobson } from '../jacobson/jacobson.js';

export const jacobsonCommand = defineCommand({
  name: 'jacobson',
  summary: 'The Jacobson form of a constant matrix: a Jordan form that stays within the field',
  inputs: { A: input.constantMatrix('a square matrix') },
  methods: { resolvent: 'realizes (sI − A)⁻¹; Ito, Schmale and Wimmer 2001, section 5' },
  example: { A: '[0, 1, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1; -1, 0, -2, 0]' },
  run: ({ A }, { method, context }) => jacobson(A, { method }, context),
  verify: ({ A }, { J, T, elementaryDivisors }, { context }) => [
    checkProduct('A*T = T*J', [A, T], T.mul(J, context), context),
    checkRank('T is invertible', T, A.rows, context),
    checkJacobsonForm('J', J, elementaryDivisors),
  ],
});
