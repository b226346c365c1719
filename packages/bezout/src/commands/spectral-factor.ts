import { defineCommand, input } from '@polymat/poly-core';
import { checkSpectralFactor } from '../checks/spectral-factor.js';
import { floatsOf } from '../precision/rounding.js';
import { spectralFactor } from '../spectral/spectral-factor.js';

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
  verify: checkSpectralFactor,
});
