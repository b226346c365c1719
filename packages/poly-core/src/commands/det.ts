import { check } from '../checks/check.js';
import { det } from '../determinants/det.js';
import { constantDeterminant } from '../linear/determinant.js';
import { defineCommand } from '../plugins/contract.js';
import { input } from '../requests/inputs.js';

export const detCommand = defineCommand({
  name: 'det',
  summary: 'The determinant of a square polynomial or rational matrix',
  inputs: { A: input.rationalMatrix('a square matrix') },
  methods: { bareiss: 'fraction-free elimination' },
  example: { A: '[s + 1, 2; 1/s, s]' },
  run: ({ A }, { method, context }) => det(A, { method }, context),
  verify({ A }, result, { field, context }) {
    const point = field.fromInteger(1_000_003);
    const value = constantDeterminant(A.evaluate(point), context);
    return [check('det A at a point', field.equals(value, result.det.evaluate(point)))];
  },
});
