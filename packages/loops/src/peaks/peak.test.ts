import {
  frequencyResponse,
  Matrix,
  R,
  seededRandom,
  singularValues,
  system,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { modelInDoubles } from '../models/in-doubles.js';
import { boundaryPoint } from '../models/probes.js';
import { allChannels, localPeak, peakOfModel } from './peak.js';
import { sweepOf } from './sweep.js';

const peakOf = (text, options) => peakOfModel(modelInDoubles(system(text, options)));

describe('the peak', () => {
  it.each([0.1, 1e-3, 1e-7])('of a resonance with damping %s is 1/(2ζ√(1 − ζ²))', (damping) => {
    const { value, frequency } = peakOf(`1/(s^2+2*${damping}*s+1)`);
    expect(value * 2 * damping * Math.sqrt(1 - damping ** 2)).toBeCloseTo(1, 7);
    expect(frequency).toBeCloseTo(Math.sqrt(1 - 2 * damping ** 2), 6);
  });

  it.each([
    ['(3*s+1)/(s+1)', {}, 3, null],
    ['1/(s+2)', {}, 0.5, 0],
    ['(s-1)/(s+1)', {}, 1, 0],
    ['[3, 4]', {}, 5, 0],
    ['0', {}, 0, 0],
    ['s*(s^2+1)/(s+1)^4', {}, 0.25, undefined],
    ['1/(z+0.5)', { sampleTime: 0.1 }, 2, 10 * Math.PI],
    ['1/(z-2)', {}, 1, 0],
    ['(z^2-1)/z^2', {}, 2, Math.PI / 2],
  ])('of %s', (text, options, value, frequency) => {
    const peak = peakOf(text, options);
    expect(peak.value).toBeCloseTo(value, 9);
    if (frequency === null) expect(peak.frequency).toBeNull();
    else if (frequency !== undefined) expect(peak.frequency).toBeCloseTo(frequency, 5);
  });

  it.each(['continuous', 'discrete'])('bounds a fine grid in %s time', (time) => {
    const random = seededRandom({ seed: 3 });
    const draw = (rows, columns) => Matrix.build(R, rows, columns, () => random.normal() / 2);
    let raisedByLevels = 0;
    for (let trial = 0; trial < 40; trial++) {
      const [n, p, m] = [random.integer(1, 6), random.integer(1, 3), random.integer(1, 3)];
      const A = draw(n, n).withTimebase({ time });
      const model = { A, B: draw(n, m), C: draw(p, n), D: draw(p, m).scale(4) };
      const { value } = peakOfModel(model);
      const points = Array.from({ length: 200 }, (_, k) => (k * Math.PI) / 199).map((angle) =>
        time === 'discrete' ? boundaryPoint(angle, true) : { re: 0, im: Math.tan(angle / 2) },
      );
      const gains = frequencyResponse(model, points).map((G) => singularValues(G)[0]);
      expect(Math.max(...gains)).toBeLessThanOrEqual(value * (1 + 1e-6));
      const local = localPeak(sweepOf(model, {}), allChannels(model));
      if (value > local.value * (1 + 1e-5)) raisedByLevels++;
    }
    expect(raisedByLevels).toBeGreaterThan(0);
  });
});
