// The norms of the designs beside those of Octave's control package, on seeded plants.
import { execFileSync } from 'node:child_process';
import { norm } from '@polymat/loops';
import { lft, system } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { h2, hinf, loopShape, mixedSensitivity } from '../src/index.js';
import { seededPlant } from '../src/synthesis/plants.fixtures.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const TWO = { controls: 2, measurements: 2 };

/** The figure of each plant, which `call` leaves in `g`; NaN where Octave finds no stable loop. */
function octave(plants, sampleTime, call) {
  const run = ({ A, B, C, D }) => `P = ss(${A}, ${B}, ${C}, ${D}, ${sampleTime});
    try ${call}; if (!isstable(N)) g = NaN; end; catch g = NaN; end; printf('%.17g\\n', g);`;
  const input = ['pkg load control', ...plants.map(run), ''].join('\n');
  const output = execFileSync('octave-cli', ['-qf'], { input, encoding: 'utf8', stdio: 'pipe' });
  return output.trim().split('\n').map(Number);
}

function expectNoWorse(ours, theirs, ratio) {
  expect(theirs).toHaveLength(ours.length);
  const ratios = ours.map((figure, k) => figure / theirs[k]).filter(Number.isFinite);
  expect(ratios.length).toBeGreaterThan(ours.length / 2);
  expect(Math.max(...ratios)).toBeLessThan(ratio);
}

describe.each([
  ['continuous', 0, '(s/2 + 1)/(s + 0.01)', 'tf([0.5, 1], [1, 0.01])'],
  ['discrete', 1, '(z/2 - 0.4)/(z - 0.99)', 'tf([0.5, -0.4], [1, -0.99], 1)'],
])('in %s time', (time, sampleTime, W1, theirW1) => {
  const generalized = SEEDS.map((seed) => seededPlant(seed, [2 + (seed % 5), 5, 5], time));
  const plants = SEEDS.map((seed) => seededPlant(seed, [2 + (seed % 4), 2, 2], time));

  it('hinf is never 1% worse, and has the gamma that norm measures', () => {
    const ours = generalized.map((P) => {
      const { gamma, controller } = hinf(P, TWO);
      expect(norm(lft(P, controller)).hinf / gamma).toBeCloseTo(1, 5);
      return gamma;
    });
    const call = "[K, N] = hinfsyn(P, 2, 2, 'tolgam', 1e-4); g = norm(N, Inf, 1e-8)";
    expectNoWorse(ours, octave(generalized, sampleTime, call), 1.01);
  });

  it('h2 is never worse', () => {
    const strict = generalized.map(({ A, B, C, D }) =>
      system({ A, B, C, D: D.map((entry, i, j) => (i < 3 && j < 3 ? 0 : entry)) }, { time }),
    );
    const ours = strict.map((P) => h2(P, TWO).norm);
    const call = '[K, N] = h2syn(P, 2, 2); g = norm(N, 2)';
    expectNoWorse(ours, octave(strict, sampleTime, call), 1 + 1e-6);
  });

  it('mixed-sensitivity is never 1% worse', () => {
    const ours = plants.map((G) => mixedSensitivity(G, { W1, W2: 0.1, W3: 0.5 }).gamma);
    const call = `[K, N] = mixsyn(P, ${theirW1}, 0.1, 0.5, 'tolgam', 1e-4); g = norm(N, Inf, 1e-8)`;
    expectNoWorse(ours, octave(plants, sampleTime, call), 1.01);
  });

  it('loop-shape is never 1% worse', () => {
    const ours = plants.map((G) => loopShape(G).gamma);
    const call = '[K, N] = ncfsyn(P, [], [], 1.1); g = norm(N, Inf, 1e-8)';
    expectNoWorse(ours, octave(plants, sampleTime, call), 1.01);
  });
});
