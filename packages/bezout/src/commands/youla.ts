import { defineCommand, input } from '@polymat/poly-core';
import { checkYoula } from '../checks/youla.js';
import { youla } from '../design/youla.js';

export const youlaCommand = defineCommand({
  name: 'youla',
  summary: 'All controllers that stabilize a plant',
  inputs: {
    system: input.system('a proper plant'),
    Q: input.optional(input.rationalMatrix('the proper and stable parameter; 0 by default')),
    pole: input.optional(input.constant('the stable real point for all poles of the factors')),
  },
  example: { G: '(s - 1)/(s*(s - 2))', Q: '(s + 3)/(s + 4)', pole: '-2' },
  run: ({ system, Q, pole }, { time, context }) => youla(system, { Q, pole, time }, context),
  verify: checkYoula,
});
