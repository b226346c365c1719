import { defineCommand, input, Polynomial } from '@polymat/poly-core';
import { checkLaurent } from '../checks/laurent.js';
import { laurent } from '../inverse/laurent.js';

export const laurentCommand = defineCommand({
  name: 'laurent',
  summary: 'The expansion at infinity of the inverse of a square matrix',
  inputs: {
    A: input.rationalMatrix('a square matrix'),
    count: input.optional(input.integer('the number of coefficients; 10 by default')),
  },
  methods: {
    leverrier: 'the trace recursion, then a recurrence (Fragulis, Mertzios, Vardulakis 1991)',
  },
  example: { A: '[s + 1, s^3; 0, s + 1]', count: 5 },
  run: ({ A, count }, { method, context }) => laurent(A, { count, method }, context),
  verify: ({ A, count }, result, { context }) => checkLaurent(A, result, { count }, context),
  present: (result, { field }) => ({
    ...result,
    recurrence: result.recurrence.map((value) => Polynomial.constant(field, value)),
  }),
});
