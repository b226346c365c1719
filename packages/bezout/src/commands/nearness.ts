import { defineCommand, input, PolymatError, type InputValues } from '@polymat/poly-core';
import { checkApproximateGcd, checkUncontrollabilityDistance } from '../checks/nearness.js';
import { approximateGcd } from '../nearness/approximate-gcd.js';
import type { SystemEquations } from '../nearness/equations.js';
import { uncontrollabilityDistance } from '../nearness/uncontrollability-distance.js';
import { floatsOf } from '../precision/rounding.js';

export const approximateGcdCommand = defineCommand({
  name: 'approximate-gcd',
  summary: 'The nearest pair that has a common factor of a given degree',
  inputs: {
    A: input.polynomialMatrix('the first matrix'),
    B: input.polynomialMatrix('the second matrix'),
    degree: input.integer('the degree of the common factor'),
    side: input.optional(
      input.choice(['right', 'left'], 'the side of the factor; right by default'),
    ),
  },
  methods: {
    subspace: 'the near null space of the resultant; Fazzi, Guglielmi and Markovsky, section 3',
    ode: 'a gradient flow to a singular resultant; Fazzi, Guglielmi and Markovsky, section 4',
  },
  example: { A: 's^2 + 3.01*s + 1.99', B: 's^2 - 2*s - 3.02', degree: 1 },
  run: ({ A, B, degree, side }, { method, context }) =>
    approximateGcd(A, B, degree, { side, method }, context),
  resultField: ({ field }) => floatsOf(field),
  searched: () => ['R', 'Ahat', 'Bhat', 'distance'],
  verify: checkApproximateGcd,
});

const EQUATIONS = {
  Dl: input.optional(input.polynomialMatrix('the square matrix of the equations Dl*y = Nl*u')),
  Nl: input.optional(input.polynomialMatrix('the matrix that multiplies the inputs')),
  A: input.optional(input.constantMatrix('a state matrix, which with B stands for Dl = s*I - A')),
  B: input.optional(input.constantMatrix('the input matrix')),
  E: input.optional(input.constantMatrix('stands for I in s*I - A, and does not change')),
  keepLeading: input.optional(input.flag('fixes the leading coefficient matrix of Dl')),
};

export const uncontrollabilityDistanceCommand = defineCommand({
  name: 'uncontrollability-distance',
  summary: 'How far the equations of a system are from uncontrollable ones',
  inputs: EQUATIONS,
  methods: {
    ode: 'a gradient flow to a singular resultant; Fazzi, Guglielmi and Markovsky, sections 4 and 6',
  },
  example: { Dl: 's^3 + 2*s^2 + s + 2', Nl: 's^2 + 0.05*s + 1.02' },
  run: (given, { method, context }) =>
    uncontrollabilityDistance(
      givenEquations(given),
      { keepLeading: given.keepLeading, method },
      context,
    ),
  resultField: ({ field }) => floatsOf(field),
  searched: () => ['Dl', 'Nl', 'point', 'distance'],
  verify: (given, result, settings) =>
    checkUncontrollabilityDistance(givenEquations(given), given, result, settings),
});

function givenEquations({
  A,
  B,
  E,
  Dl,
  Nl,
}: InputValues<typeof EQUATIONS>): SystemEquations<unknown> {
  if (A && B) return { A, B, E };
  if (Dl && Nl) return { Dl, Nl };
  throw new PolymatError('bad-input', 'The request needs Dl and Nl, or A and B.');
}
