import { defineCommand, input } from '@polymat/poly-core';
import { checkDiagonalForm } from '../checks/diagonal.js';
import { smithMcMillan } from '../forms/smith-mcmillan.js';

export const smithMcMillanCommand = defineCommand({
  name: 'smith-mcmillan',
  summary: 'The Smith-McMillan form of a system, with its unimodular transforms',
  inputs: {
    system: input.system(),
    transforms: input.optional(input.flag('whether to return U and V; true by default')),
  },
  example: { G: '[1/(s+1), 0; 1/s, s/(s+2)]' },
  run: ({ system, transforms }, { context }) => smithMcMillan(system, { transforms }, context),
  verify: ({ system }, result, { context }) => checkDiagonalForm('G', system, result, context),
});
