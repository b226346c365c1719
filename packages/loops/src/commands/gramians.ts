import { defineCommand, input } from '@polymat/poly-core';
import { checkGramians } from '../checks/gramians.js';
import { gramians } from '../gramians/gramians.js';

export const gramiansCommand = defineCommand({
  name: 'gramians',
  summary: 'The Gramians and the Hankel singular values of a stable system',
  inputs: { system: input.system('a stable system') },
  example: { A: '[-1, 0; 0, -2]', B: '[1; 1]', C: '[1, 1]' },
  run: ({ system }, { context }) => gramians(system, {}, context),
  verify: ({ system }, result, { context }) => checkGramians(system, result, context),
});
