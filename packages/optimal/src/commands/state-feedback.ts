import { defineCommand, input, type Matrix } from '@polymat/poly-core';
import { checkPlacement } from '../checks/placement.js';
import { observer, stateFeedback } from '../placement/state-feedback.js';
import { takePair } from '../problem/pair.js';
import { DESCRIPTOR, INPUT_PAIR, OUTPUT_PAIR } from './inputs.js';

const POLES = input.points(
  'the wanted poles, such as [-1, -2+i, -2-i]; with fewer than states, the least stable modes move',
);

const METHODS = {
  robust:
    'well-conditioned eigenvectors, in doubles (Kautsky, Nichols and Van Dooren; Tits and Yang)',
  exact: "chains of integrators (Luenberger), which for one chain is Ackermann's formula",
};

export const stateFeedbackCommand = defineCommand({
  name: 'state-feedback',
  summary: 'Pole placement by the state feedback u = -F x',
  inputs: { ...INPUT_PAIR, poles: POLES, E: DESCRIPTOR },
  methods: METHODS,
  example: { A: '[0, 1; 2, 0]', B: '[0; 1]', poles: '[-1+i, -1-i]' },
  run: ({ poles, ...plant }, { method, time, sampleTime, context }) =>
    stateFeedback(plant, { poles, method, time, sampleTime }, context),
  resultField: ({ field }, _, result) => result?.F.field ?? field,
  verify({ poles: wanted, ...plant }, result, { time, context }) {
    const pair = takePair(plant, 'B', { time }, context);
    const F = result.F as Matrix<unknown>;
    return checkPlacement({ ...result, pair, wanted, F, matrix: 'A - B*F' }, context);
  },
});

export const observerCommand = defineCommand({
  name: 'observer',
  summary: 'The gain L of an observer with given poles',
  inputs: { ...OUTPUT_PAIR, poles: POLES, E: DESCRIPTOR },
  methods: METHODS,
  example: { A: '[0, 1; 0, 0]', C: '[1, 0]', poles: '[-2, -3]' },
  run: ({ poles, ...plant }, { method, time, sampleTime, context }) =>
    observer(plant, { poles, method, time, sampleTime }, context),
  resultField: ({ field }, _, result) => result?.L.field ?? field,
  verify({ poles: wanted, ...plant }, result, { time, context }) {
    const pair = takePair(plant, 'C', { time }, context);
    const F = result.L.transpose() as Matrix<unknown>;
    return checkPlacement({ ...result, pair, wanted, F, matrix: 'A - L*C' }, context);
  },
});
