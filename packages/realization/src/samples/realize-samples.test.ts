import {
  C,
  frequencyResponse,
  matrix,
  Q,
  R,
  range,
  seededRandom,
  transferMatrix,
  transferOf,
  type Field,
} from '@polymat/poly-core';
import { models } from '@polymat/test-kit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plantWithPoles, poleError, refusal } from '../fitting/plants.fixtures.js';
import { realizeSamples } from './realize-samples.js';

test('the example of Richardson, Anderson and Bose', () => {
  const H = transferMatrix(Q, '[1/(z+2), 2*z/(z+2); 1/(z-2), (z+1)/(z+2)]');
  const points = [1, -1, 3, -3, 4].map((x) => Q.fromInteger(x));
  const values = points.map((point) => H.evaluate(point));
  const result = realizeSamples(points, values, { method: 'loewner' });
  expect(result.controllabilityIndices).toEqual([1, 2]);
  expect(transferOf(result).equals(H)).toBe(true);
  expect(() => realizeSamples(points.slice(1), values.slice(1))).toThrow(
    refusal('insufficient-data'),
  );
});

test('2n + 1 exact samples determine a system of order n', () => {
  const property = fc.property(models(Q), (model) => {
    const G = transferOf(model);
    const points = range(2 * model.A.rows + 1).map((k) => Q.fromInteger(40 + k));
    const values = points.map((point) => G.evaluate(point));
    expect(transferOf(realizeSamples(points, values)).equals(G)).toBe(true);
  });
  fc.assert(property, { numRuns: 40 });
});

test('measured samples of an improper system determine nothing', () => {
  const points = range(1, 9).map((k) => ({ re: 0, im: k }));
  const values = points.map(({ im }) => matrix(C, `[${im}*i]`));
  expect(() => realizeSamples(points, values)).toThrow(refusal('insufficient-data'));
});

const STANDARD = {
  outputs: 3,
  inputs: 2,
  unit: 1,
  decades: 2,
  noise: 1e-6,
  method: 'auto',
} as const;

test.each([
  {},
  { method: 'loewner' as const },
  { unit: 1e7 },
  { decades: 6 },
  { outputs: 1, inputs: 1 },
  { outputs: 1, inputs: 4, noise: 1e-3 },
])('100 noisy samples give the 12 poles of a plant, with %j', (changes) => {
  const { outputs, inputs, unit, decades, noise, method } = { ...STANDARD, ...changes };
  const random = seededRandom({ seed: 4 });
  const frequency = (place: number) => unit * 10 ** (decades * (place - 0.5));
  const poles = range(6)
    .map((k) => frequency((k + 0.5) / 6))
    .map((im) => ({ re: -0.1 * im, im }));
  const plant = plantWithPoles(poles, outputs, inputs, random);
  const B = plant.B.map((b, i) => b * poles[i >> 1].im);
  const points = range(100).map((k) => ({ re: 0, im: frequency(k / 99) }));
  const values = frequencyResponse({ ...plant, B }, points)
    .filter((value) => value !== null)
    .map((value) =>
      value.map((z) => C.mul(z, { re: 1 + noise * random.normal(), im: noise * random.normal() })),
    );

  const { order, A, residual } = realizeSamples(
    points,
    values,
    { method },
    { tolerance: 10 * noise },
  );
  const allowed = (method === 'auto' ? 10 : 100) * noise;
  expect(order).toBe(12);
  expect(poleError(A, poles)).toBeLessThan(allowed);
  expect(residual).toBeLessThan(allowed);
  expect(realizeSamples(points, values, { estimateOrder: true }).order).toBe(12);
});

test.each([[[0, 1, 0, 0]], [[0, 0, -1, 0, -3, 0]]])(
  'a pole on a sample does not explain %j',
  (list) => {
    for (const field of [Q, R] as Field<unknown>[]) {
      const points = list.map((_, k) => field.fromInteger(k));
      const values = list.map((value) => matrix(field, [[value]]));
      expect(() => realizeSamples(points, values)).toThrow(refusal('insufficient-data'));
    }
  },
);
