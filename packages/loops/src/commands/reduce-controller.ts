import { defineCommand, input, R } from '@polymat/poly-core';
import { checkReducedController } from '../checks/reduction.js';
import { reduceController } from '../reduction/reduce-controller.js';

export const reduceControllerCommand = defineCommand({
  name: 'reduce-controller',
  summary: 'A smaller controller that keeps the loop nearly as good',
  inputs: {
    system: input.systemWithDelays('the plant'),
    controller: input.controller('a stabilizing controller for u = K (r - y)'),
    order: input.optional(
      input.integer(
        'the number of states to keep; by default the least that raises no peak by over 10%',
      ),
    ),
  },
  example: { G: '1/(s+1)^3', K: '(1 + 0.4/s)*(s + 9)/((s + 10)*(0.01*s + 1))' },
  run: ({ system, controller, order }, { context }) =>
    reduceController(system, controller, { order }, context),
  verify: ({ system, order }, result, { context }) =>
    checkReducedController(system, { order }, result, context),
  resultField: () => R,
  searched: () => ['controller'],
});
