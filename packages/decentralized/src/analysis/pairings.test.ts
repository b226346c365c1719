import { Q, range, transferMatrix } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { ask, refusal, THESIS } from '../plugin.fixtures.js';
import { fixedModes } from './fixed-modes.js';
import { pairings } from './pairings.js';

const CYCLE = '[1/(s+1), 1/(s-1), 0; 0, 1/(s-2), 1/(s+3); 1/(s+4), 0, 0]';

describe('pairings', () => {
  it('prefers the crossed loops in example 3.4.1', () => {
    expect(ask('pairings', THESIS['3.4.1'])).toMatchObject({
      pairings: [
        { inputs: [1, 2], fixedPolynomial: 's - 2', stabilizable: false },
        { inputs: [2, 1], fixedPolynomial: '1', stabilizable: true },
      ],
      freeCount: 1,
      stabilizableCount: 1,
    });
  });

  it('lets output j drive the input at place j', () => {
    const G = transferMatrix(Q, CYCLE);
    for (const { inputs, fixedPolynomial } of pairings(G).pairings) {
      const stations = inputs.map((input, j) => ({ inputs: [input], outputs: [j + 1] }));
      const expected = fixedModes(G, { stations, method: 'minors' }).fixedPolynomial;
      expect(String(fixedPolynomial)).toBe(String(expected));
    }
  });

  it.each(['Q', 'Q(i)', 'R', 'C'])('counts alike in %s', (field) => {
    expect(ask('pairings', { G: CYCLE, field })).toMatchObject({
      freeCount: 3,
      stabilizableCount: 4,
    });
  });

  it('refuses what it cannot list', () => {
    const identity = range(8).map((i) => range(8).map((j) => (i === j ? 1 : 0)));
    expect(refusal('pairings', { G: identity })).toMatch(/^limit/);
    expect(refusal('pairings', { G: '[1/s, 1]' })).toMatch(/^bad-input/);
    expect(refusal('pairings', { G: '1/(s+a)' })).toMatch(/^unsupported-field/);
  });
});
