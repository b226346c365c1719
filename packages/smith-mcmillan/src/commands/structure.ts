import { defineCommand, input } from '@polymat/poly-core';
import { checkStructure } from '../checks/results.js';
import { structure } from '../structure/structure.js';

export const structureCommand = defineCommand({
  name: 'structure',
  summary: 'The orders of a system at each point and at infinity, and its minimal indices',
  inputs: { system: input.system('the system; a polynomial matrix or a pencil is given as G') },
  // Fragulis, Mertzios and Vardulakis, example 2.
  example: { G: '[s + 1, s^3; 0, s + 1]' },
  run: ({ system }, { context }) => structure(system, {}, context),
  verify: ({ system }, result, { context }) => checkStructure(system, result, context),
});
