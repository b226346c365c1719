import { polynomialMatrix, R, sum } from '@polymat/poly-core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { separation } from '../plant/points.js';
import { distanceBetween } from '../problem/matching.js';
import { peakGains } from '../problem/peak-gain.js';
import { sharesOf } from './search/shares.js';

it('matches poles to targets as well as any permutation', () => {
  const point = fc.record({
    re: fc.integer({ min: -4, max: 4 }),
    im: fc.integer({ min: -4, max: 4 }),
  });
  const least = ([pole, ...poles], targets) =>
    pole
      ? Math.min(
          ...targets.map(
            (target, k) => separation(pole, target) ** 2 + least(poles, targets.toSpliced(k, 1)),
          ),
        )
      : 0;
  fc.assert(
    fc.property(fc.array(fc.tuple(point, point), { maxLength: 5 }), (pairs) => {
      const [poles, targets] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
      expect(distanceBetween(poles, targets) ** 2).toBeCloseTo(least(poles, targets), 9);
    }),
  );
});

it.each([
  ['s + 2', '6*s + 4', 'continuous', 6],
  ['s^2 + 0.2*s + 1', '1', 'continuous', 1 / (0.2 * Math.sqrt(0.99))],
  ['s', '1', 'continuous', Infinity],
  ['s + 0.5', '1', 'discrete', 2],
  ['s^2 + 0.81', '1', 'discrete', 1 / 0.19],
])('finds the peak gain over %s', (denominator, numerator, time, peak) => {
  const [U, V] = [denominator, numerator].map((text) => polynomialMatrix(R, text));
  expect(peakGains({ U, V }, [{ inputs: [0], outputs: [0] }], time, {})[0]).toBeCloseTo(peak, 9);
});

it('finds the peak gains of a block with two inputs', () => {
  const [U, V] = ['[s + 2, 0; 3, 1]', '[s + 8; 1]'].map((text) => polynomialMatrix(R, text));
  // K = [s + 8; -2*s - 22]/(s + 2)
  expect(peakGains({ U, V }, [{ inputs: [0, 1], outputs: [0] }], 'continuous', {})).toEqual([
    4, 11,
  ]);
});

it('shares each total fully, the even way first', () => {
  const blocks = [0, 1, 2].map((k) => ({ inputs: [k], outputs: [k] }));
  const hints = { degrees: () => [7, 1, 4] };
  expect(sharesOf(3, blocks, hints)).toHaveLength(10);
  expect(sharesOf(9, blocks, hints).slice(0, 2)).toEqual([
    [3, 3, 3],
    [6, 0, 3],
  ]);
  expect(new Set(sharesOf(9, blocks, hints).map(sum))).toEqual(new Set([9]));
});
