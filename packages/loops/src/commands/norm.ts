import { defineCommand, input, Polynomial } from '@polymat/poly-core';
import { checkNorm } from '../checks/norm.js';
import { norm } from '../norms/norm.js';

export const normCommand = defineCommand({
  name: 'norm',
  summary: 'The H2 and H-infinity norms, the peak and the gain at rest',
  inputs: { system: input.system('a system') },
  example: { G: '1/(s^2 + 0.2*s + 1)' },
  run: ({ system }, { context }) => norm(system, {}, context),
  verify: ({ system }, result, { context }) => checkNorm(system, result, context),
  present(result, { field }) {
    const { h2Squared, enclosure } = result;
    const constant = (value: unknown): Polynomial<unknown> => Polynomial.constant(field, value);
    return {
      ...result,
      ...(h2Squared !== undefined && h2Squared !== null && { h2Squared: constant(h2Squared) }),
      ...(enclosure && { enclosure: enclosure.map(constant) }),
    };
  },
});
