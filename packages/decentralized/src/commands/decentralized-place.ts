import { defineCommand, input } from '@polymat/poly-core';
import { checkDesign } from '../checks/design.js';
import { decentralizedPlace } from '../design/decentralized-place.js';
import { measuredInput, patternInput, stationsInput } from './inputs.js';

export const decentralizedPlaceCommand = defineCommand({
  name: 'decentralized-place',
  summary: 'Pole placement by one low-order controller for each station',
  inputs: {
    system: input.system('a proper plant'),
    poles: input.points('at least as many stable poles as the plant has, such as [-2, -1+i, -1-i]'),
    stations: stationsInput,
    pattern: patternInput,
    orders: input.optional(
      input.integers(
        "the order of each station's controller; by default the least that place the poles",
      ),
    ),
    margin: input.optional(
      input.number(
        'the least distance of a pole from the stability boundary; by default 1% of that of poles',
      ),
    ),
    damping: input.optional(input.number('the least damping ratio, in continuous time')),
    gainBound: input.optional(input.number('the largest gain of an entry of K, at any frequency')),
    Gd: input.optional(input.rationalMatrix('the effect of measured disturbances on the outputs')),
    measured: measuredInput,
  },
  methods: {
    optimize: 'nonlinear least squares from many starts (Al-Hamadi, sections 3.5 and 3.8)',
    'one-row': 'a linear system for one dynamic row, exact in Q (Al-Hamadi, theorem 3.5)',
  },
  example: { G: '[1/(s-1), 1/(s+2); 1/(s+3), 1/(s+2)]', poles: '[-1+i, -1-i, -4]' },
  run: ({ system, ...options }, { method, time, context }) =>
    decentralizedPlace(system, { ...options, method, time }, context),
  searched: ({ method }) => (method === 'one-row' ? [] : ['controller', 'K', 'U', 'V', 'orders']),
  verify: ({ system, ...options }, result, { time, context }) =>
    checkDesign(system, { ...options, time }, result, context),
});
