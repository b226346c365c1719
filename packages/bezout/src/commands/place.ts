import { defineCommand, input } from '@polymat/poly-core';
import { checkPlacement } from '../checks/place.js';
import { place } from '../design/place.js';

export const placeCommand = defineCommand({
  name: 'place',
  summary: 'Pole placement by dynamic output feedback',
  inputs: {
    system: input.system('a proper plant'),
    poles: input.optional(input.points('the closed-loop poles, such as [-1, -2+i, -2-i]')),
    polynomial: input.optional(input.polynomial('the closed-loop polynomial, in place of poles')),
    deadbeat: input.optional(input.flag('puts all poles at 0, in discrete time')),
  },
  example: { G: '(s - 1)/(s*(s - 2))', poles: '[-1+i, -1-i, -3]' },
  run: ({ system, ...wanted }, { time, context }) => place(system, { ...wanted, time }, context),
  verify: checkPlacement,
});
