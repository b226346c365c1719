import { defineCommand, input } from '@polymat/poly-core';
import { reduceChannel } from '../channels/reduce-channel.js';
import { checkReduction } from '../checks/channels.js';
import { stationsInput } from './inputs.js';

export const reduceChannelCommand = defineCommand({
  name: 'reduce-channel',
  summary: 'Close the last station so that the others see a plant of the lowest degree',
  inputs: {
    system: input.system('a proper plant'),
    stations: stationsInput,
    cancel: input.optional(
      input.polynomial('the stable zeros of G12 and G21 to cancel; by default all that help'),
    ),
  },
  methods: {
    'least-order': 'the least controller, even an unsafe one (Anderson and Linnemann, theorem 2.8)',
  },
  example: { G: '[-8*(2*s^3+3*s^2+7*s+3), (s+1)*(s+2); -(s+3)*(s+4), 1] / ((s-1)*(s-2)*(s-3))' },
  run: ({ system, ...options }, { method, time, context }) =>
    reduceChannel(system, { ...options, method, time }, context),
  verify: ({ system, ...options }, result, { time, context }) =>
    checkReduction(system, { ...options, time }, result, context),
});
