import { loop, norm } from '@polymat/loops';
import { GF, lft, system } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkH2, checkHinf } from '../checks/norms.js';
import { h2 } from './h2.js';
import { hinf } from './hinf.js';
import { seededPlant } from './plants.fixtures.js';

const ONE = { controls: 1, measurements: 1 };
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const failed = (checks) => checks.filter(({ holds }) => !holds).map(({ name }) => name);
const refusal = (code, message) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });
const expectNearOptimum = (gamma, optimum) => {
  expect(gamma).toBeGreaterThanOrEqual(optimum * (1 - 1e-6));
  expect(gamma).toBeLessThanOrEqual(optimum * 1.01);
};

// An integrator with unit weights and noises: X = Y = γ/√(γ² − 1), and X·Y < γ² from √2 on.
const INTEGRATOR = system('[1/s, 0, 1/s; 0, 0, 1; 1/s, 1, 1/s]');

describe('hinf', () => {
  it('comes within 1% of known optima', () => {
    expectNearOptimum(hinf(INTEGRATOR, ONE).gamma, Math.SQRT2);
    // Parrott's bound, with no states: the larger of the norms of the first row and column.
    expectNearOptimum(hinf(system('[1, 2, 0; 3, 4, 1; 0, 1, 5]'), ONE).gamma, Math.sqrt(10));
    // Nehari: the Hankel norm of 1/(s + 1) is 1/2.
    expectNearOptimum(hinf(system('[1/(s+1), (s-1)/(s+1); 1, 0]'), ONE).gamma, 1 / 2);
    // The zero at 2 leaves 1/(2 − 1/2).
    expectNearOptimum(hinf(system('[1/(z-1/2), (z-2)/z; 1, 0]'), ONE).gamma, 2 / 3);
  });

  it.each([
    ['[1/(s+1), (2-s)/((s+1)*(s+3)); 1, (2-s)/(s+3)]', 1 / 3, /D12/],
    ['[1/(s+1), 1; (2-s)/((s+1)*(s+3)), 0]', 1 / 3, /D21/],
    ['[1/(s+2), s/(s+1); 1, 0]', 1 / 2, /zero at 0/],
    ['[z/(z-1/2), 1/z; 1, 0]', 1, /D12/],
  ])('regularizes %s, and says why', (P, optimum, cause) => {
    const design = hinf(system(P), ONE);
    expectNearOptimum(design.gamma, optimum);
    expect(design.warnings[0]).toEqual(refusal('regularized', cause));
    expect(failed(checkHinf(system(P), ONE, design))).toEqual([]);
  });

  it('reaches 0 where the disturbance can be cancelled', () => {
    expect(hinf(system('[1/(s+1), 1; 1, 0]'), ONE).gamma).toBeLessThan(1e-7);
    expect(hinf(system('[0, 1; 1, 0]'), ONE).gamma).toBe(0);
  });

  it('keeps the loop well posed where the best controller has no finite gain', () => {
    expectNearOptimum(hinf(system('[1, 0; 1, 1; 1, 1]'), ONE).gamma, 1);
  });

  it('reaches a given gamma, or says which can be', () => {
    expect(hinf(INTEGRATOR, { ...ONE, gamma: 1.415 }).gamma).toBeLessThanOrEqual(1.415);
    expect(() => hinf(INTEGRATOR, { ...ONE, gamma: 1.41 })).toThrow(
      refusal('no-solution', /1\.42/),
    );
  });

  it('refuses bad input, and names a hidden mode', () => {
    expect(() => hinf(INTEGRATOR, { ...ONE, controls: 3 })).toThrow(/controls must/);
    expect(() => hinf(INTEGRATOR, { controls: 1 } as never)).toThrow(/measurements must/);
    expect(() => hinf(INTEGRATOR, { ...ONE, gamma: -1 })).toThrow(/gamma must/);
    expect(() => hinf(system('[1, 1; 1, 1]', { field: GF(5) }), ONE)).toThrow(/hinf/);
    expect(() => hinf(system('[1/(s-2), 1; 1, 0]'), ONE)).toThrow(/no control reaches the mode 2/);
  });

  it('proves the loop on the true delays of a Padé plant', () => {
    const P = system('[1/(s+1), 0, exp(-s)/(s+1); 0, 0, 0.1; 1/(s+1), 0.1, exp(-s)/(s+1)]').pade(2);
    const design = hinf(P, ONE);
    const judged = loop(system('-exp(-s)/(s+1)'), design);
    expect(design.loop.loopPeak).toBeCloseTo(judged.loopPeak, 5);
    expect(failed(checkHinf(P, ONE, design))).toEqual([]);
  });

  it('reports progress, and can be cancelled', () => {
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === 'levels of gamma' && stop.abort();
    expect(() => hinf(INTEGRATOR, ONE, { signal: stop.signal, onProgress })).toThrow(/cancel/i);
  });
});

describe('h2', () => {
  it('has the cost of the integrator, tr(X) + tr(F·Y·Fᵀ) = 2', () => {
    expect(h2(INTEGRATOR, ONE).norm).toBeCloseTo(Math.SQRT2, 12);
  });

  it('cancels D11 if it can, around D22', () => {
    // No controller removes the unstable part 4/(s − 1) of P11/P12.
    const P = system('[(s+3)/(s+1), (s-1)/(s+1); 1, 1/2]');
    const design = h2(P, ONE);
    expect(design.norm).toBeCloseTo(Math.sqrt(8), 10);
    expect(failed(checkH2(P, ONE, design))).toEqual([]);
    expect(() => h2(system('[1, 1/(s+1); 1, 0]'), ONE)).toThrow(refusal('no-solution', /D11/));
  });

  it('regularizes a free control', () => {
    // The zero at 2 costs √(2·2)·P11(2).
    const design = h2(system('[1/(s+1), (2-s)/((s+1)*(s+3)); 1, 0]'), ONE);
    expectNearOptimum(design.norm, 2 / 3);
    expect(codes(design)).toContain('regularized');
  });
});

describe.each(['continuous', 'discrete'])('seeded plants in %s time', (time) => {
  const plants = fc.tuple(fc.nat(), fc.nat(3), fc.integer({ min: 1, max: 2 }));

  it('have the gamma that norm measures, as has their transpose, and h2 does no better', () => {
    const property = fc.property(plants, ([seed, states, controls]) => {
      const P = seededPlant(seed, [states, 4, 4], time);
      const design = hinf(P, { controls, measurements: 1 });
      expect(norm(lft(P, design.controller)).hinf / design.gamma).toBeCloseTo(1, 5);
      const dual = hinf(P.transpose(), { controls: 1, measurements: controls });
      expect(Math.abs(dual.gamma / design.gamma - 1)).toBeLessThan(0.01);
      if (time === 'continuous') return;
      const least = h2(P, { controls, measurements: 1 });
      const [ofH2, ofHinf] = [least, design].map(({ controller }) => norm(lft(P, controller)));
      expect(ofH2.h2 / least.norm).toBeCloseTo(1, 8);
      expect(least.norm).toBeLessThanOrEqual(ofHinf.h2 * (1 + 1e-9));
      expect(design.gamma).toBeLessThanOrEqual(ofH2.hinf * 1.01);
    });
    fc.assert(property, { seed: 19, numRuns: 8 });
  });
});

describe('the checks', () => {
  const spoil = ({ controller }, factor) => ({ ...controller, C: controller.C.scale(factor) });

  it('notice a wrong gamma, norm or controller', () => {
    const [design, least] = [hinf(INTEGRATOR, ONE), h2(INTEGRATOR, ONE)];
    const ofHinf = (change, gamma?) =>
      failed(checkHinf(INTEGRATOR, { ...ONE, gamma }, { ...design, ...change })).join();
    expect(ofHinf({})).toBe('');
    expect(ofHinf({ gamma: design.gamma * 1.001 })).toMatch(/reaches/);
    expect(ofHinf({ gamma: design.gamma * 0.999 })).toMatch(/no sample of the loop/);
    expect(ofHinf({}, 1.4)).toMatch(/asked/);
    expect(ofHinf({ controller: spoil(design, -1) })).toMatch(/verdict/);
    const ofH2 = (change) => failed(checkH2(INTEGRATOR, ONE, { ...least, ...change })).join();
    expect(ofH2({})).toBe('');
    expect(ofH2({ controller: spoil(least, 1.1) })).toMatch(/H2 norm/);
  });
});
