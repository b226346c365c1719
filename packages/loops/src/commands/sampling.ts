import { defineCommand, input, R, rationalToNumber, type Field } from '@polymat/poly-core';
import { checkSampling } from '../checks/sampling.js';
import {
  discretize,
  isDifferenceRule,
  SAMPLING_METHODS,
  samplingMethod,
  type DiscretizeOptions,
} from '../sampling/discretize.js';
import { readPeriod, type Period } from '../sampling/result.js';
import { toContinuous } from '../sampling/to-continuous.js';

const prewarpInput = input.optional(
  input.number('the frequency in rad/s at which tustin is to keep the response'),
);

function fieldOfResult(
  { field, method }: { readonly field: Field<unknown> } & Pick<DiscretizeOptions, 'method'>,
  prewarp: number | undefined,
): Field<unknown> {
  const isExact = prewarp === undefined && isDifferenceRule(samplingMethod({ method }));
  return isExact ? field : R;
}

export const discretizeCommand = defineCommand({
  name: 'discretize',
  summary: 'A discrete model of a continuous system, with true delays',
  inputs: {
    system: input.systemWithDelays('a continuous system'),
    period: input.custom('number', 'the sample time in seconds, such as 0.1 or 1/60', (source) => {
      const period = readPeriod(source as Period);
      return () => period;
    }),
    prewarp: prewarpInput,
  },
  methods: SAMPLING_METHODS,
  example: { G: 'exp(-0.25*s)/(s + 1)', period: 0.1 },
  run: ({ system, ...options }, { method, context }) =>
    discretize(system, { ...options, method }, context),
  verify: ({ system, period, prewarp }, result, { method, context }) =>
    checkSampling(system, result, period, { method, prewarp }, context),
  resultField: (settings, { prewarp }) => fieldOfResult(settings, prewarp),
  resultTime: ({ period }) => ({
    time: 'discrete',
    variable: 'z',
    sampleTime: rationalToNumber(period),
  }),
});

export const toContinuousCommand = defineCommand({
  name: 'to-continuous',
  summary: 'The continuous model that discretize turns into a discrete system',
  inputs: { system: input.system('a discrete system'), prewarp: prewarpInput },
  methods: {
    zoh: 'undoes the hold, by the real logarithm of the state matrix',
    tustin: 'z = (1 + s·T/2)/(1 − s·T/2)',
  },
  example: { G: '0.2/(z - 0.8)', sampleTime: 0.5 },
  run: ({ system, prewarp }, { method, context }) =>
    toContinuous(system, { method, prewarp }, context),
  verify: ({ system, prewarp }, result, { method, sampleTime = 1, context }) =>
    checkSampling(result, system, readPeriod(sampleTime), { method, prewarp }, context),
  resultField: (settings, { prewarp }) => fieldOfResult(settings, prewarp),
  resultTime: () => ({ time: 'continuous', variable: 's' }),
});
