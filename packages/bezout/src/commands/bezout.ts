import { defineCommand, input } from '@polymat/poly-core';
import { checkBezout } from '../checks/bezout.js';
import { bezout } from '../identity/bezout.js';

export const bezoutCommand = defineCommand({
  name: 'bezout',
  summary: 'The eight polynomial matrices of the doubly coprime identity',
  inputs: { system: input.system() },
  methods: {
    'null-space': 'null spaces of convolution matrices; Basilio and Moreira 2004, sections 3 and 4',
    'state-space':
      'the observability matrix, then a unimodular inverse; Kase, sections IV.A and III',
    completion: 'completes [Dl Nl] to a unimodular matrix; Kontos and Pearson 1979',
  },
  example: { Nr: '[s + 1, s + 2; s + 3, s + 4]', Dr: '[(s + 1)*(s + 3), 0; 0, (s + 2)*(s + 4)]' },
  run: ({ system }, { method, time, context }) => bezout(system, { time, method }, context),
  verify: checkBezout,
});
