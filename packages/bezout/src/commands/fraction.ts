import { defineCommand, input } from '@polymat/poly-core';
import { checkFraction } from '../checks/fraction.js';
import { fraction } from '../fractions/fraction.js';

export const fractionCommand = defineCommand({
  name: 'fraction',
  summary: 'A coprime polynomial fraction of a system',
  inputs: {
    system: input.system(),
    side: input.optional(
      input.choice(['right', 'left'], 'right (default) for Nr*Dr^-1, left for Dl^-1*Nl'),
    ),
  },
  methods: {
    'null-space': 'a minimal basis from convolution matrices; Basilio and Moreira 2004, section 3',
    'state-space': 'the relations among the rows of the observability matrix; Kase, theorem 2',
  },
  example: { G: '[-54.32*s, -47*s + 2; -48.5*s - 1.94, -42*s] / (s^2 + s - 2)' },
  run: ({ system, side }, { method, time, context }) =>
    fraction(system, { side, time, method }, context),
  verify: checkFraction,
});
