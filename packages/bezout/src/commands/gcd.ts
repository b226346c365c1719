import { defineCommand, input } from '@polymat/poly-core';
import { checkGcd } from '../checks/gcd.js';
import { gcd } from '../divisors/gcd.js';

export const gcdCommand = defineCommand({
  name: 'gcd',
  summary: 'The greatest common divisor of two polynomial matrices',
  inputs: {
    A: input.polynomialMatrix('the first matrix'),
    B: input.polynomialMatrix('the second matrix'),
    side: input.optional(
      input.choice(['right', 'left'], 'the side of the divisor; right by default'),
    ),
  },
  methods: {
    sylvester: 'the shifted echelon form of the Sylvester matrix; Bitmead et al. 1978, section III',
    bezoutian: 'the echelon form of the Bezoutian matrix; Bitmead et al. 1978, section IV',
  },
  example: {
    A: '[2*s^2 + 3*s + 5, s^3 + 4*s + 2; s^2 + s - 1, s^2 + s - 1]',
    B: '[2*s + 1, s^2 + 1; s^2 + 2*s + 1, s^2 + 2*s]',
  },
  run: ({ A, B, side }, { method, context }) => gcd(A, B, { side, method }, context),
  verify: checkGcd,
});
