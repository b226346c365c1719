import {
  characteristicPolynomial,
  countUnstableRoots,
  eigenvalues,
  exactValues,
  Matrix,
  polynomial,
  Q,
  R,
  seededRandom,
  companionMatrix,
  toFloats,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { eigenbasisOf } from '../models/eigenbasis.js';
import { binaryValue } from '../models/scaling.js';
import { stableModel } from '../models/seeded.fixtures.js';
import { multiplyBalls, roundedBall } from './ball.js';
import { hasModeBeyond } from './boundary.js';
import { certify, certifyBeyond } from './certificate.js';
import { inclusionDiscs } from './inclusion.js';
import { excessOf, Modes } from './modes.js';

const TIMES = ['continuous', 'discrete'];

it('a product of balls holds the exact product of the decimals', () => {
  const random = seededRandom();
  const draw = (rows, columns) =>
    Matrix.build(R, rows, columns, () => random.normal() * 10 ** random.integer(-8, 8));
  const [A, B] = [draw(4, 30), draw(30, 3)];
  const { centre, radius } = multiplyBalls(roundedBall(A), roundedBall(B), {});
  const errors = exactValues(A).mul(exactValues(B)).sub(centre.convert(Q, binaryValue));
  const shares = toFloats(errors, R).map((error, i, j) => Math.abs(error) / radius.get(i, j));
  expect(Math.max(...shares.entries)).toBeLessThan(1);
  expect(Math.max(...shares.entries)).toBeGreaterThan(1e-4);
});

describe.each(TIMES)('in %s time', (time) => {
  it('no certificate contradicts exact arithmetic near the boundary', () => {
    const random = seededRandom({ seed: 5 });
    const seen = new Set();
    for (let trial = 0; trial < 120; trial++) {
      const order = random.integer(1, 6);
      const M = Matrix.build(R, order, order, () => random.normal());
      const offset = (trial % 2 ? 1 : -1) * 10 ** -random.integer(1, 18);
      const reach = Math.max(...eigenvalues(M).map((pole) => excessOf(pole, time)));
      const A =
        time === 'discrete'
          ? M.scale((1 + offset) / (1 + reach))
          : M.sub(Matrix.identity(R, order).scale(reach - offset));
      const isStable = countUnstableRoots(characteristicPolynomial(exactValues(A)), time) === 0;
      const found = certify(roundedBall(A), time, {});
      seen.add(found);
      if (found) expect(found).toBe(isStable ? 'stable' : 'unstable');
      if (Math.abs(offset) > 1e-6) expect(found).toBeDefined();
      if (isStable) expect(certifyBeyond(roundedBall(A), time, Math.abs(offset), {})).toBe(false);

      const discs = inclusionDiscs(roundedBall(A), eigenbasisOf(A, {}), {});
      if (discs.every((disc) => excessOf(disc, time) + disc.error < 0)) expect(isStable).toBe(true);
    }
    expect(seen.size).toBe(3);
  });

  it('the discs hold the eigenvalues of the whole ball', () => {
    const random = seededRandom();
    const { A } = stableModel(random, { time, order: 12, outputs: 1, inputs: 1 });
    const discs = inclusionDiscs({ centre: A, radius: A.map(() => 1e-6) }, eigenbasisOf(A, {}), {});
    for (const { re, im } of eigenvalues(A.map((a) => a + 1e-6 * Math.sign(random.normal()))))
      expect(discs.some((disc) => Math.hypot(disc.re - re, disc.im - im) <= disc.error)).toBe(true);
    expect(Math.max(...discs.map(({ error }) => error))).toBeLessThan(1e-3);
  });
});

it('says so where a large matrix has no proof, and finds one beside an integrator', () => {
  const verdictOf = (last) => {
    const A = Matrix.diagonal(R, [...new Array(200).fill(-1), ...last]);
    const matrix = { time: 'continuous', ball: roundedBall(A), exact: () => exactValues(A) };
    return new Modes(matrix, {}).verdict();
  };
  expect(verdictOf([0])).toMatchObject({ stable: false, warnings: [{ code: 'not-proved' }] });
  expect(verdictOf([0, 1])).toEqual({ stable: false, warnings: [] });
});

it.each([
  ['s^2*(s^2+2)^2*(s+1)', 'continuous', false],
  ['s*(s^2-2)', 'continuous', true],
  ['s^4+1', 'continuous', true],
  ['(s+1)*(s-1e-30)', 'continuous', true],
  ['z*(z-1)^2*(z^2+z+1)', 'discrete', false],
  ['(z-1)*(z^2-3*z+1)', 'discrete', true],
])('tells whether %s has a root beyond the boundary', (text, time, beyond) => {
  const A = companionMatrix(polynomial(Q, text));
  const modes = new Modes({ time, ball: roundedBall(toFloats(A, R)), exact: () => A }, {});
  expect(hasModeBeyond(modes, false, {})).toBe(beyond);
});

it('a certificate is found in units that hide it', () => {
  const units = [1, 2 ** 20, 2 ** 40];
  const A = Matrix.from(R, [
    [-2, 1, 0.3],
    [-1, -0.5, 1],
    [0.7, -1, -1],
  ]).map((a, i, j) => (a * units[j]) / units[i]);
  expect(certify(roundedBall(A), 'continuous', {})).toBe('stable');
  expect(certify(roundedBall(A.neg()), 'continuous', {})).toBe('unstable');
});
