import { defineCommand, R as reals, toFloats } from '@polymat/poly-core';
import { checkRegulator } from '../checks/regulator.js';
import { takePair } from '../problem/pair.js';
import { COVARIANCES, takeCost, WEIGHTS } from '../quadratic/cost.js';
import { kalman, lqr } from '../quadratic/lqr.js';
import { DESCRIPTOR, INPUT_PAIR, OUTPUT_PAIR, weightInput } from './inputs.js';

export const lqrCommand = defineCommand({
  name: 'lqr',
  summary: "The state feedback u = -F x of least cost x'Qx + u'Ru + 2x'Nu",
  inputs: {
    ...INPUT_PAIR,
    Q: weightInput('the weight of the states: a scalar, a diagonal or a matrix; I by default'),
    R: weightInput('the weight of the inputs; I by default'),
    N: weightInput('the cross weight; 0 by default'),
    E: DESCRIPTOR,
  },
  example: { A: '[0, 1; 0, 0]', B: '[0; 1]', Q: '[1, 2]' },
  run: ({ Q, R, N, ...plant }, { time, sampleTime, context }) =>
    lqr(plant, { Q, R, N, time, sampleTime }, context),
  resultField: () => reals,
  verify(given, result, { time, context }) {
    const pair = takePair(given, 'B', { time }, context);
    const { problem } = takeCost(pair, given, WEIGHTS, context);
    const claims = { matrix: 'A - B*F', cost: 'X is the cost of F', gain: 'F is optimal for X' };
    return checkRegulator(pair, problem, result, claims, context);
  },
});

export const kalmanCommand = defineCommand({
  name: 'kalman',
  summary: 'The gain L of the stationary Kalman filter',
  inputs: {
    ...OUTPUT_PAIR,
    W: weightInput(
      "the covariance of the states' noise: a scalar, a diagonal or a matrix; I by default",
    ),
    V: weightInput("the covariance of the measurements' noise; I by default"),
    E: DESCRIPTOR,
  },
  example: { A: '[0, 1; 0, 0]', C: '[1, 0]', W: '[0, 1]', V: 0.01 },
  run: ({ W, V, ...plant }, { time, sampleTime, context }) =>
    kalman(plant, { W, V, time, sampleTime }, context),
  resultField: () => reals,
  verify({ W, V, ...plant }, { L, P, ...closed }, { time, context }) {
    const dual = takePair(plant, 'C', { time }, context);
    const { problem } = takeCost(dual, { Q: W, R: V }, COVARIANCES, context);
    const E = plant.E && toFloats(plant.E, reals);
    const X = E ? E.mul(P, context).mul(E.transpose(), context) : P;
    const claims = {
      matrix: 'A - L*C',
      cost: 'P is the covariance of the error under L',
      gain: 'L is optimal for P',
    };
    return checkRegulator(dual, problem, { ...closed, F: L.transpose(), X }, claims, context);
  },
});
