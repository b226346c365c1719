import { defineCommand, input } from '@polymat/poly-core';
import { checkDiophantine } from '../checks/diophantine.js';
import { diophantine } from '../diophantine/diophantine.js';

export const diophantineCommand = defineCommand({
  name: 'diophantine',
  summary: 'Solves X*A + Y*B = C in polynomial matrices of least degree',
  inputs: {
    A: input.polynomialMatrix('the matrix that X multiplies'),
    B: input.polynomialMatrix('the matrix that Y multiplies'),
    C: input.polynomialMatrix('the right-hand side'),
    unknowns: input.optional(
      input.choice(['left', 'right'], 'left (default) for X*A + Y*B, right for A*X + B*Y'),
    ),
    minimize: input.optional(
      input.choice(['both', 'X', 'Y'], 'whose degrees are to be least; both by default'),
    ),
  },
  methods: {
    sylvester:
      'equations for the coefficients at growing degree; Basilio and Moreira 2004, section 4',
    'state-space': 'a realization of [B; C]*A^-1; Kase and Mutoh, section 3.3',
  },
  example: { A: 's*(s - 2)', B: 's - 1', C: '(s^2 + 2*s + 2)*(s + 3)', minimize: 'Y' },
  run: ({ A, B, C, unknowns, minimize }, { method, context }) =>
    diophantine(A, B, C, { unknowns, minimize, method }, context),
  verify: checkDiophantine,
});
