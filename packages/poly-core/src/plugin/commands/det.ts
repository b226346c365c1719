import { det } from '../../algebra/determinants/det.js';
import { checkDeterminant } from '../checks/determinant.js';
import { defineCommand } from '../contract/contract.js';
import { input } from '../requests/inputs.js';

export const detCommand = defineCommand({
  name: 'det',
  summary: 'The determinant of a square polynomial or rational matrix',
  inputs: { A: input.rationalMatrix('a square matrix') },
  methods: {
    bareiss: 'fraction-free elimination; exact fields',
    'state-space': 'the characteristic polynomial of a realization of the inverse (Basilio 2002)',
  },
  example: { A: '[s + 1, 2; 1/s, s]' },
  run: ({ A }, { method, context }) => det(A, { method }, context),
  verify: ({ A }, result, { context }) => [checkDeterminant('det = det A', A, result.det, context)],
});
