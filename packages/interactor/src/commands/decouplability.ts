import { defineCommand } from '@polymat/poly-core';
import { checkDecouplability } from '../checks/decouplability.js';
import { decouplability } from '../precompensators/decouplability.js';
import { plantInput } from './inputs.js';

export const decouplabilityCommand = defineCommand({
  name: 'decouplability',
  summary: 'Whether state feedback can make a plant diagonal',
  inputs: { system: plantInput() },
  methods: {
    markov: 'the first nonzero rows of the Markov parameters (Wang 1970, theorem 1)',
    'column-proper': 'the leading terms of a right fraction (Moness and Lantos 1983, theorem 1)',
    determinant: 'how fast det G falls off (Wang 1970, lemma 1)',
  },
  example: { G: '[1/(s+1), 1/(s+2); 1/(s+3), 1/(s+4)]' },
  run: ({ system }, { method, context }) => decouplability(system, { method }, context),
  verify: ({ system }, result, { context }) => checkDecouplability(system, result, {}, context),
});
