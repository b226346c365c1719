import { defineCommand, input, Polynomial } from '@polymat/poly-core';
import { checkDiagonalForm } from '../checks/diagonal.js';
import { smith } from '../forms/smith.js';

export const smithCommand = defineCommand({
  name: 'smith',
  summary: 'The Smith form of a polynomial matrix, with its unimodular transforms',
  inputs: {
    A: input.rationalMatrix('a polynomial matrix'),
    transforms: input.optional(input.flag('whether to return U and V; true by default')),
  },
  example: { A: '[s + 1, s^2 + s; s^2 - 1, 2*s + 2]' },
  run: ({ A, transforms }, { context }) => smith(A, { transforms }, context),
  verify({ A }, result, { field, context }) {
    const denominators = result.invariants.map(() => Polynomial.one(field));
    const form = { ...result, numerators: result.invariants, denominators };
    return checkDiagonalForm('A', A, form, context);
  },
});
