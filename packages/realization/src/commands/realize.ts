import { checkSameSystem, defineCommand, input } from '@polymat/poly-core';
import { realize } from '../systems/realize.js';

export const realizeCommand = defineCommand({
  name: 'realize',
  summary: 'A state-space model of least order',
  inputs: {
    system: input.system(),
    descriptor: input.optional(input.flag('return E too, and accept an improper system')),
  },
  example: { G: '[z/(z+1)^2, 1/z^2; 1/(z+1), 1/(z+2)]' },
  run: ({ system, descriptor }, { time, context }) =>
    realize(system, { descriptor, time }, context),
  verify: ({ system }, result, { context }) => [
    checkSameSystem('the model equals the system', result, system, context),
  ],
});
