import { defineCommand, input } from '@polymat/poly-core';
import { checkLoop } from '../checks/loop.js';
import { loop } from '../loop/loop.js';

export const loopCommand = defineCommand({
  name: 'loop',
  summary: 'Judge a feedback loop: proved stability, peaks and margins',
  inputs: {
    system: input.systemWithDelays('the plant, or without a controller the open loop'),
    controller: input.optional(input.controller('the controller in u = K (r - y); I by default')),
  },
  example: { G: '1/(s+1)^3', K: '1 + 0.4/s' },
  run: ({ system, controller }, { context }) => loop(system, controller, {}, context),
  verify: ({ system, controller }, result, { context }) =>
    checkLoop(system, controller, result, context),
});
