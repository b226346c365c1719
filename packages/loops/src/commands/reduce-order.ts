import { defineCommand, input, R } from '@polymat/poly-core';
import { checkReducedModel } from '../checks/reduction.js';
import { reduceOrder } from '../reduction/reduce-order.js';

export const reduceOrderCommand = defineCommand({
  name: 'reduce-order',
  summary: 'A smaller model by balancing, with its error',
  inputs: {
    system: input.system('a proper system'),
    order: input.optional(input.integer('the number of states to keep')),
    error: input.optional(input.number('in place of order: a bound for the error to stay below')),
  },
  methods: {
    truncate: 'square-root balanced truncation, which keeps the gain at infinity (Moore 1981)',
    residualize: 'singular perturbation, which keeps the gain at 0 (Liu and Anderson 1989)',
  },
  example: { G: '(s + 4)/((s + 1)*(s + 3)*(s + 5)*(s + 10))', order: 2 },
  run: ({ system, ...target }, { method, context }) =>
    reduceOrder(system, { ...target, method }, context),
  verify: ({ system, ...target }, result, { method, context }) =>
    checkReducedModel(system, { ...target, method }, result, context),
  resultField: () => R,
});
