import { Matrix, R, seededRandom } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { stableModel } from '../models/seeded.fixtures.js';
import { h2OfModel, h2OfModes } from '../norms/h2.js';
import { allChannels, byBoundedSteps, byLevelSets, peakOfModel } from './peak.js';
import { sweepOf } from './sweep.js';

const CASES = ['continuous', 'discrete'].flatMap((time) =>
  ['plain', 'stiff', 'resonant'].map((kind) => ({ time, kind })),
);

it.each(CASES)('bounded steps and level sets agree on a $kind $time model', (draw) => {
  const shape = { order: 90, outputs: 2, inputs: 3, hasFeedthrough: draw.kind === 'plain' };
  const model = stableModel(seededRandom({ seed: 2 }), { ...draw, ...shape });
  const [sweep, channels] = [sweepOf(model, {}), allChannels(model)];
  const { value } = byLevelSets(sweep, channels, 0, {});
  expect(byBoundedSteps(sweep, channels, 0, {}).value / value).toBeCloseTo(1, 6);
  if (draw.time === 'continuous' && draw.kind === 'resonant')
    expect(h2OfModes(sweep, value) / h2OfModel(model)).toBeCloseTo(1, 8);
});

it('leaves a long Jordan chain to the level sets', () => {
  const order = 70;
  const model = {
    A: Matrix.build(R, order, order, (i, j) => (i === j ? -1 : Number(i === j + 1))),
    B: Matrix.build(R, order, 1, (i) => Number(i === 0)),
    C: Matrix.build(R, 1, order, (_, j) => Number(j === order - 1)),
    D: Matrix.zeros(R, 1, 1),
  };
  expect(byBoundedSteps(sweepOf(model, {}), allChannels(model), 0, {})).toBeUndefined();
  expect(peakOfModel(model)).toEqual({ value: expect.closeTo(1, 9), frequency: 0 });
});
