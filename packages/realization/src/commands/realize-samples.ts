import {
  C,
  check,
  defineCommand,
  frequencyResponse,
  input,
  isFloatField,
  toComplex,
  toFloats,
} from '@polymat/poly-core';
import { checkRealization, checkReportedResidual } from '../checks/realizations.js';
import { relativeMisfit } from '../fitting/residual.js';
import { realizeSamples } from '../samples/realize-samples.js';
import { orderInputs } from './data-inputs.js';

export const realizeSamplesCommand = defineCommand({
  name: 'realize-samples',
  summary: 'The proper system of least order through given values, such as a frequency response',
  inputs: {
    points: input.constants('distinct points, such as iω'),
    values: input.constantMatrices('the value of the system at each point'),
    real: input.optional(input.flag('the system has real coefficients; true by default')),
    ...orderInputs(),
  },
  methods: { loewner: 'nested Loewner matrices and their kernels; Richardson et al. 1993' },
  example: {
    points: '[1, -1, 3, -3, 4]',
    values: [
      '[1/3, 2/3; -1, 2/3]',
      '[1, -2; -1/3, 0]',
      '[1/5, 6/5; 1, 4/5]',
      '[-1, 6; -1/5, 2]',
      '[1/6, 4/3; 1/2, 5/6]',
    ],
    variable: 'z',
  },
  run: ({ points, values, ...options }, { method, time, sampleTime, context }) =>
    realizeSamples(points, values, { ...options, method, time, sampleTime }, context),
  verify({ points, values }, result, { field, context }) {
    const checks = checkRealization(result, context);
    if (isFloatField(field)) {
      const found = frequencyResponse(
        result,
        points.map((point) => toComplex(field, point)),
        context,
      );
      const misfit = relativeMisfit(
        found,
        values.map((value) => toFloats(value, C)),
      );
      return [checkReportedResidual(result, misfit), ...checks];
    }
    const isTaken = (point: unknown, k: number): boolean =>
      values[k].mul(result.Dr.evaluate(point), context).equals(result.Nr.evaluate(point));
    return [check('value * Dr = Nr at each point', points.every(isTaken)), ...checks];
  },
});
