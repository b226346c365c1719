import { defineCommand, input, R as reals } from '@polymat/poly-core';
import { checkLqg } from '../checks/lqg.js';
import { lqg } from '../lqg/lqg.js';
import { weightInput } from './inputs.js';

export const lqgCommand = defineCommand({
  name: 'lqg',
  summary: 'The linear-quadratic-Gaussian controller, proved to stabilize',
  inputs: {
    system: input.system('a proper plant'),
    Q: weightInput(
      "the weight of the states: a scalar, a diagonal or a matrix; C'*Qy*C by default",
    ),
    Qy: weightInput('the weight of the outputs, in place of Q; I by default'),
    R: weightInput('the weight of the inputs; I by default'),
    W: weightInput("the covariance of the states' noise; B*Wu*B' by default"),
    Wu: weightInput('the covariance of a noise at the inputs, in place of W; I by default'),
    V: weightInput("the covariance of the measurements' noise; I by default"),
    integral: input.optional(
      input.flag('integrates each error, so that none is left in steady state'),
    ),
    Qi: weightInput('the weight of those integrals; I by default'),
  },
  methods: {
    riccati: 'a regulator and a Kalman filter, from two Riccati equations',
    polynomial: 'two spectral factors and a Diophantine equation, for small plants (Kučera)',
  },
  example: { G: '1/(s*(s+1))', R: 0.1 },
  run: ({ system, ...weights }, { method, context }) =>
    lqg(system, { ...weights, method }, context),
  resultField: () => reals,
  verify: ({ system, ...weights }, result, { context }) =>
    checkLqg(system, weights, result, context),
});
