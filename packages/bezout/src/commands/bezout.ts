import { check, checkSameSystem, defineCommand, input, sum } from '@polymat/poly-core';
import { checkInverse } from '../checks/matrices.js';
import { bezout } from '../identity/bezout.js';
import { joinBlocks } from '../identity/blocks.js';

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
  verify({ system }, result, { context }) {
    const { Nr, Dr, Dl, Nl, order } = result;
    const { left, right } = joinBlocks(result);
    // At most one denominator was given, and the other is reduced.
    const degrees = 'Dr' in system ? Dl.rowDegrees() : Dr.columnDegrees();
    return [
      checkInverse('[Xl Yl; -Nl Dl]*[Dr -Yr; Nr Xr] = I', left, right, context),
      checkSameSystem('Nr*Dr^-1 = G', system, { Nr, Dr }, context),
      checkSameSystem('Dl^-1*Nl = G', system, { Dl, Nl }, context),
      check('order is the degree of the denominator', order === sum(degrees)),
    ];
  },
});
