import {
  ascending,
  check,
  checkSameSystem,
  defineCommand,
  input,
  sameNumbers,
  sum,
} from '@polymat/poly-core';
import { checkRowReduced } from '../checks/matrices.js';
import { checkCoprime } from '../checks/structure.js';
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
  verify({ system }, result, { field, context }) {
    const isRight = 'Dr' in result;
    const [D, N] = isRight
      ? [result.Dr.transpose(), result.Nr.transpose()]
      : [result.Dl, result.Nl];
    const { indices, order } = result;
    return [
      checkSameSystem(isRight ? 'Nr*Dr^-1 = G' : 'Dl^-1*Nl = G', system, result, context),
      checkRowReduced('the denominator is reduced', D, context),
      check(
        'indices and order are its degrees',
        sameNumbers(indices, ascending(D.rowDegrees())) && order === sum(indices),
      ),
      ...(field.exact ? [checkCoprime(D, N, context)] : []),
    ];
  },
});
