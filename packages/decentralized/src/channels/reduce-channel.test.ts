import { Q, RationalFunction, transferMatrix, Polynomial } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ask, refusal, THESIS } from '../plugin.fixtures.js';
import { reduceChannel } from './reduce-channel.js';

/** Without the warnings about the loop, which the first channel has yet to stabilize. */
function reduce(request) {
  const { warnings, ...result } = ask('reduce-channel', request);
  const ofLoop = ['unstable-loop', 'unstable-controller', 'fragile-loop'];
  return { ...result, warnings: warnings.filter((code) => !ofLoop.includes(code)) };
}

const PAPER = {
  '3.1': '[-8*(2*s^3+3*s^2+7*s+3), (s+1)*(s+2); -(s+3)*(s+4), 1] / ((s-1)*(s-2)*(s-3))',
  '3.2': '[-(s+17/8), -(s+3); s^3+25/8*s^2+3*s+11/8, s^3+3*s^2+3*s+1] / (s^3+3*s^2+3*s+2)',
  '3.3': '[2*(2*s^3-2*s-1), 2*(s+1)*(s-1); (s+1)^2, 1] / s^3',
};

describe("Anderson and Linnemann's examples", () => {
  const method = 'least-order';

  it('gives the printed controllers', () => {
    expect(reduce({ G: PAPER['3.1'], cancel: '(s+2)*(s+3)*(s+4)', method })).toMatchObject({
      K: [['(-240*s - 120)/(s + 8)']],
      G: [['(-16*s - 8)/(s - 7)']],
    });
    expect(reduce({ G: PAPER['3.2'], method })).toMatchObject({ K: [['s + 17/8']], G: [['0']] });
    expect(reduce({ G: PAPER['3.3'], cancel: '(s+1)^3', method })).toMatchObject({
      K: [['(-2*s - 1)/(s + 2)']],
      G: [['4']],
    });
  });

  describe.each(['Q', 'R'])('in %s', (field) => {
    it.each([
      ['3.1', {}, { degree: 1, order: 1, warnings: [] }],
      ['3.1', { method }, { degree: 1, order: 2, warnings: [] }],
      ['3.2', {}, { degree: 2, warnings: [] }],
      ['3.2', { method }, { degree: 0, warnings: ['improper-controller'] }],
      ['3.3', { cancel: '(s+1)^3' }, { degree: 2, order: 2, warnings: [] }],
      ['3.3', { cancel: '(s+1)^3', method }, { degree: 0, warnings: ['unstable-cancellation'] }],
    ])('reduces %s with %j', (example, options, expected) => {
      const result = reduce({ G: PAPER[example], field, ...options });
      expect(result).toMatchObject(expected);
    });
  });
});

describe.each(['Q', 'R'])('reduceChannel in %s', (field) => {
  it.each([
    ['a fixed mode', THESIS['3.9.2'], { degree: 0 }],
    [
      'a plant for which K = 0 is not safe',
      { G: '[1/(s-2), 1/(s-2); 1/(s-2), 1/(s-2) + 1/(s-1)]' },
      { degree: 2, order: 0 },
    ],
    ['one-way coupling', { G: '[1/(s+1), 0; 1/(s+1), 1/(s^2-s)]' }, { degree: 1, order: 1 }],
    [
      'one-way coupling with a feedthrough',
      { G: '[1/(s+1), 0; 0, (s+1)/(s-1)]' },
      { degree: 1, order: 0 },
    ],
    ['a stable second loop', { G: '[1/(s-1), 0; 0, 1/(s+2)]' }, { K: [['0']], degree: 1 }],
    ['no states', { G: '[1, 2; 3, 4]' }, { degree: 0, order: 0 }],
    ['a double zero at 0', { G: '[1, 2*s/((s+2)*(s+3)); 3, 2*s/(s+3)]' }, { degree: 0 }],
    [
      'a least pair with a common factor',
      {
        G: '[(s+1)*(s+2)*(s+3), (s+1)*(s+2); s+3, 1] / ((s^2-1)*(s^2-4) + 1)',
        cancel: '(s+1)*(s+2)*(s+3)',
      },
      { degree: 2, warnings: ['partial-cancellation'] },
    ],
    [
      'three stations',
      { G: '[1/(s+1), 1/(s-1), 1/s; 1/(s-1), 1/(s+1), 1/s; (s+2)/(s^2-1), (s+2)/(s*(s+1)), 1/s]' },
      { warnings: ['candidates-only'] },
    ],
  ])('serves %s', (_, request, expected) => {
    expect(reduce({ ...request, field })).toMatchObject(expected);
  });

  it.each([
    [{ G: PAPER['3.1'], cancel: 's + 5' }, /^no-solution/],
    [{ G: PAPER['3.3'], cancel: 's - 1' }, /^bad-input/],
    [THESIS['3.4.1'], /^no-solution: The unstable mode 2/],
    [{ G: '[1, s+1; 1, s+1] / ((s-1)*(s-2))', method: 'least-order' }, /^assumption/],
    [{ G: '[1/s, 0; 0, 1/s]', method: 'least-order' }, /^assumption/],
    [{ G: '[1/s, 0; 0, 1/s]', cancel: 's + 1' }, /^bad-input/],
    [{ G: '1/s' }, /two or more stations/],
  ])('refuses %j', (request, message) => {
    expect(refusal('reduce-channel', { ...request, field })).toMatch(message);
  });
});

describe('reduceChannel', () => {
  it('splits s² − 2 in R only', () => {
    const G =
      '[139/42*s^3 - 611/42*s^2 + 227/21*s + 24/7, (s^2-2)*(s+1); (s+3)*(s-4), s+7] / ((s-1)*(s-2)*(s+5)*s)';
    expect(reduce({ G })).toMatchObject({ degree: 3, warnings: ['irrational-stable-part'] });
    expect(reduce({ G, field: 'R' })).toMatchObject({ degree: 2, order: 1 });
  });

  it('lists the candidates of vector channels', () => {
    const G = '[1/(s+1), 1/(s-1), 1/s; 1/(s-1), 1/(s+1), 1/s; (s+2)/(s^2-1), (s+2)/(s*(s+1)), 1/s]';
    expect(reduce({ G })).toMatchObject({
      uncontrollableCandidates: 's^2 + 2*s',
      unobservableCandidates: 's^3 - s',
    });
  });

  it('closes the loop that it states, and least-order leaves no higher degree than auto', () => {
    const shift = fc.integer({ min: 1, max: 30 });
    const entry = fc.tuple(shift, shift).map(([a, b]) => `(s + ${a}/7)/((s + ${b})*(s - 1))`);
    fc.assert(
      fc.property(fc.array(entry, { minLength: 4, maxLength: 4 }), ([a, b, c, d]) => {
        const W = transferMatrix(Q, `[${a}, ${b}; ${c}, ${d}]`);
        const [safe, least] = ['auto', 'least-order'].map((method) => reduceChannel(W, { method }));
        const [w11, w12, w21, w22] = W.entries;
        for (const { K, G } of [safe, least]) {
          const k = K.get(0, 0);
          const loop = k.mul(w22).add(RationalFunction.of(Polynomial.one(Q)));
          expect(G.get(0, 0).equals(w11.sub(w12.mul(k).mul(w21).div(loop)))).toBe(true);
        }
        expect(least.degree).toBeLessThanOrEqual(safe.degree);
        expect(safe.K.isProper()).toBe(true);
      }),
      { numRuns: 12 },
    );
  });
});
