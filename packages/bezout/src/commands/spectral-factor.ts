import {
  check,
  checkProduct,
  defineCommand,
  input,
  isColumnReduced,
  toFloats,
  towardsRight,
  unstablePoints,
} from '@polymat/poly-core';
import { floatsOf } from '../precision/rounding.js';
import { adjoint } from '../spectral/newton.js';
import { spectralFactor, withoutNegativePowers } from '../spectral/spectral-factor.js';
import { rootsOfReduced } from '../spectral/stable-factor.js';

export const spectralFactorCommand = defineCommand({
  name: 'spectral-factor',
  summary: 'The stable factor of a para-Hermitian matrix',
  inputs: {
    A: input.rationalMatrix('A = A~, positive definite on the imaginary axis or the unit circle'),
    side: input.optional(
      input.choice(['right', 'left'], 'right (default) for A = F~*F, left for A = F*F~'),
    ),
  },
  example: { A: 's^4 + 1' },
  run: ({ A, side }, { time, context }) => spectralFactor(A, { side, time }, context),
  resultField: ({ field }) => floatsOf(field),
  verify({ A, side }, result, { time, context }) {
    const field = floatsOf(A.field);
    const { N, degree } = withoutNegativePowers(A, time);
    const [F, product] = [result.F, toFloats(N, field)].map(towardsRight(side ?? 'right'));
    const anchor = F.coefficient(degree);
    const isNormalized = anchor.toArray().every((row, i) => {
      const { re, im } = field.toComplex(row[i]);
      return re > 0 && im === 0 && row.slice(0, i).every((a) => field.isZero(a));
    });
    return [
      checkProduct(
        side === 'left' ? 'F*F~ = A' : 'F~*F = A',
        [adjoint(F, time, degree), F],
        product,
        context,
      ),
      check('F is normalized', isNormalized),
      // Without a reduced F, rounding would give det F large roots that mean nothing.
      ...(isColumnReduced(F, { tolerance: 1e-6 })
        ? [
            check(
              'det F is stable',
              unstablePoints(rootsOfReduced(F, context), time, { tolerance: 0 }).length === 0,
            ),
          ]
        : []),
    ];
  },
});
