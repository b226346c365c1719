import { defineCommand, input, R, type InputType, type RationalMatrix } from '@polymat/poly-core';
import { checkH2, checkHinf, checkLoopShape, checkMixedSensitivity } from '../checks/norms.js';
import { loopShape } from '../shaping/loop-shape.js';
import { mixedSensitivity } from '../shaping/mixed-sensitivity.js';
import { h2 } from '../synthesis/h2.js';
import { hinf } from '../synthesis/hinf.js';

const GENERALIZED_PLANT = {
  system: input.system('the generalized plant, from [w; u] to [z; y]'),
  controls: input.integer('how many of the last inputs are the controls u'),
  measurements: input.integer('how many of the last outputs are the measurements y'),
};

const GENERALIZED_EXAMPLE = {
  G: '[1/(s-1), 0, 1/(s-1); 0, 0, 1; 1/(s-1), 1, 1/(s-1)]',
  controls: 1,
  measurements: 1,
};

const GAMMA = input.optional(
  input.number('a norm that is good enough; by default the least, to 1%'),
);

const filter = (summary: string): InputType<RationalMatrix<unknown> | undefined> =>
  input.optional(
    input.rationalMatrix(`${summary}: a scalar, a list for the diagonal, or a matrix`),
  );

export const h2Command = defineCommand({
  name: 'h2',
  summary: 'The controller u = K y of least H2 norm',
  inputs: GENERALIZED_PLANT,
  example: GENERALIZED_EXAMPLE,
  run: ({ system, ...options }, { context }) => h2(system, options, context),
  verify: ({ system, ...options }, result, { context }) =>
    checkH2(system, options, result, context),
  resultField: () => R,
});

export const hinfCommand = defineCommand({
  name: 'hinf',
  summary: 'The controller u = K y of least H-infinity norm',
  inputs: { ...GENERALIZED_PLANT, gamma: GAMMA },
  example: GENERALIZED_EXAMPLE,
  run: ({ system, ...options }, { context }) => hinf(system, options, context),
  verify: ({ system, ...options }, result, { context }) =>
    checkHinf(system, options, result, context),
  resultField: () => R,
  searched: () => ['controller'],
});

export const mixedSensitivityCommand = defineCommand({
  name: 'mixed-sensitivity',
  summary: 'The H-infinity controller for weights on S, K S and T',
  inputs: {
    system: input.system('the plant'),
    W1: filter('the stable weight on S'),
    W2: filter('the stable weight on K S'),
    W3: filter('the stable weight on T'),
    gamma: GAMMA,
  },
  example: { G: '1/((s+1)*(0.1*s+1))', W1: '(s/2 + 2)/(s + 0.002)', W2: '0.1' },
  run: ({ system, ...options }, { context }) => mixedSensitivity(system, options, context),
  verify: ({ system, ...options }, result, { context }) =>
    checkMixedSensitivity(system, options, result, context),
  resultField: () => R,
  searched: () => ['controller'],
});

export const loopShapeCommand = defineCommand({
  name: 'loop-shape',
  summary: 'A robust controller for a bandwidth or a loop shape (McFarlane and Glover)',
  inputs: {
    system: input.system('the plant'),
    bandwidth: input.optional(input.number('in place of the weights: the crossover, in rad/s')),
    W1: filter('the weight before the plant, I by default'),
    W2: filter('the weight after the plant, I by default'),
    factor: input.optional(input.number('gamma is at most this times gammaMin; 1.1 by default')),
  },
  example: { G: '1/((s+1)*(5*s+1))', bandwidth: 2 },
  run: ({ system, ...options }, { context }) => loopShape(system, options, context),
  verify: ({ system, ...options }, result, { context }) =>
    checkLoopShape(system, options, result, context),
  resultField: () => R,
});
