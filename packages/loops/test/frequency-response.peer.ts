// Frequency responses, and loops with delays, beside Octave's control package, on seeded plants.
import { seededRandom, system } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { frequencyResponse, loop, norm } from '../src/index.js';
import { stableModel } from '../src/models/seeded.fixtures.js';
import { octave, print, ss } from './octave.js';

describe.each(['continuous', 'discrete'])('in %s time', (time) => {
  it.each(['plain', 'stiff', 'resonant'])('%s plants have the responses of Octave', (kind) => {
    const random = seededRandom({ seed: 3 });
    for (const order of [1, 7, 110]) {
      const G = stableModel(random, { time, kind, order, outputs: 3, inputs: 2 });
      const all = frequencyResponse(G);
      const top = Math.max(...all.singularValues.map(([largest]) => largest));
      expect(top / norm(G).hinf).toBeGreaterThan(0.95);

      const frequencies = all.frequencies.filter((_, k) => k % 25 === 0);
      const { magnitude, phase, singularValues } = frequencyResponse(G, { frequencies });
      const setup = `G = ${ss(G)}; w = [${frequencies}]; H = squeeze(freqresp(G, w)(3, 2, :));`;
      const theirs = octave(`${setup} ${print('real(H)', 'imag(H)', 'sigma(G, w)(2, :)')}`);
      const count = frequencies.length;
      frequencies.forEach((_, k) => {
        const [size, angle] = [magnitude[2][1][k], (phase[2][1][k] * Math.PI) / 180];
        const ours = [size * Math.cos(angle), size * Math.sin(angle), singularValues[k][1]];
        const errors = ours.map((value, part) => Math.abs(value - theirs[part * count + k]));
        expect(Math.max(...errors) / singularValues[k][0]).toBeLessThan(1e-7);
      });
    }
  });
});

it('a loop with a delay has the verdict and the peak of a Padé model of order 8', () => {
  const random = seededRandom({ seed: 4 });
  const verdicts = [0.5, 0.9, 3, 30, 300].map((share) => {
    const G = stableModel(random, { time: 'continuous', order: 5, outputs: 2, inputs: 2 });
    const gain = share / norm(G).hinf;
    const { stable, peaks } = loop(system(G, { inputDelays: 0.05 }), gain);
    const setup =
      `[n, d] = padecoef(0.05, 8); P = ss(tf(n, d)); L = ${gain}*${ss(G)}*blkdiag(P, P);` +
      'S = feedback(ss(eye(2)), L);';
    const [isStable, peak] = octave(`${setup} ${print('isstable(S)', 'norm(S, Inf, 1e-9)')}`);
    expect(stable).toBe(isStable === 1);
    if (stable) expect(peaks.S.value / peak).toBeCloseTo(1, 4);
    return stable;
  });
  expect(new Set(verdicts).size).toBe(2);
});
