import { defineCommand, input, R } from '@polymat/poly-core';
import { checkInnerOuter, checkNormalizedFraction } from '../checks/factors.js';
import { innerOuter } from '../factors/inner-outer.js';
import { normalizedFraction } from '../factors/normalized.js';

export const innerOuterCommand = defineCommand({
  name: 'inner-outer',
  summary: 'An all-pass factor times one without unstable zeros',
  inputs: { system: input.system('a stable, proper system of full column rank') },
  example: { G: '(s-1)/((s+2)*(s+3))' },
  run: ({ system }, { context }) => innerOuter(system, {}, context),
  verify: ({ system }, result, { context }) => checkInnerOuter(system, result, context),
  resultField: () => R,
});

export const normalizedFractionCommand = defineCommand({
  name: 'normalized-fraction',
  summary: 'Stable coprime factors N and M that together are all-pass',
  inputs: {
    system: input.system('a proper system'),
    side: input.optional(
      input.choice(['left', 'right'], 'right (the default) for N M^-1, left for M^-1 N'),
    ),
  },
  example: { G: '1/(s-1)' },
  run: ({ system, side }, { context }) => normalizedFraction(system, { side }, context),
  verify: ({ system, side = 'right' }, result, { context }) =>
    checkNormalizedFraction(system, side, result, context),
  resultField: () => R,
});
