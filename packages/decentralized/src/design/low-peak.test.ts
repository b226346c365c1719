import { loop } from '@polymat/loops';
import { execute, Q, system, toFloats, C, transferOf } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { reduceChannel } from '../channels/reduce-channel.js';
import { ask, registry, THESIS } from '../plugin.fixtures.js';
import { decentralizedPlace } from './decentralized-place.js';
import { Layout } from './search/layout.js';
import { ReturnDifference, siteAt } from './search/return-difference.js';

const COUPLED = '[1/(s+1), 0.5/(s+2); 0.4/(s+3), 1/(s+4)]';

describe('the controller of decentralized-place', () => {
  it.each(['auto', 'one-row'])('is exactly K, and has the peak of its loop, by %s', (method) => {
    const G = system(COUPLED);
    const design = decentralizedPlace(G, { poles: [-1.5, -2.5, -3.5, -5], method });
    expect(design.controller.A.field).toBe(Q);
    expect(design.controller.A.rows).toBe(design.order);
    expect(transferOf(design.controller).equals(design.K)).toBe(true);
    expect(design.loop.stable).toBe(true);
    expect(design.loop.loopPeak).toBeCloseTo(loop(G, design.K).loopPeak, 4);
  });

  it.each([1, 2, 3])('spends spare coefficients on a low peak, with the seed %i', (seed) => {
    const request = { G: COUPLED, poles: '[-2, -3, -4+i, -4-i]', orders: [2, 2], seed };
    const { placed, loop: verdict } = ask('decentralized-place', request);
    expect(placed).toBe(true);
    expect(verdict.loopPeak).toBeLessThan(2);
  });

  it('names lqg where the poles force a fragile loop', () => {
    const request = { G: '(s-1.1)/((s-1)*(s+2))', poles: '[-1, -2, -3]' };
    const { warnings, inexact } = execute(registry, 'decentralized-place', request);
    expect(warnings.find(({ code }) => code === 'fragile-loop').message).toContain('lqg');
    expect(inexact.searched).toContain('controller');
  });

  it('warns of poles that are off, whether or not their polynomial is placed', () => {
    const nearest = { ...THESIS['3.9.1'], poles: '[-1, -0.5]', orders: [0, 0] };
    expect(ask('decentralized-place', nearest).warnings).toContain('poles-off');
    const crowded = ask('decentralized-place', {
      G: '1/(s^6 + s/3 + 1/7)',
      poles: `[${Array(11).fill('-1.1')}]`,
    });
    expect(crowded.placed).toBe(true);
    expect(crowded.warnings).toContain('poles-off');
  });
});

it('the derivatives of S and Si are their difference quotients', () => {
  const layout = new Layout(
    [
      { inputs: [0], outputs: [0, 2] },
      { inputs: [1], outputs: [1] },
    ],
    [1, 1],
    2,
    3,
  );
  const G = toFloats(transferOf(system('[1, 2; -3, 1; 2, 5]')).polynomialPart().coefficient(0), C);
  const site = siteAt({ re: 0, im: 0.7 }, G, layout);
  const x = layout.terms.map((_, k) => Math.sin(k + 1));
  const at = (y) => new ReturnDifference(layout, site, y).sensitivities();
  const step = 1e-7;
  at(x).forEach(({ value, gradient }, j) => {
    gradient().forEach((slope, k) => {
      const moved = at(x.with(k, x[k] + step))[j].value;
      expect((moved.re - value.re) / step).toBeCloseTo(slope.re, 4);
      expect((moved.im - value.im) / step).toBeCloseTo(slope.im, 4);
    });
  });
});

describe('the controller of reduce-channel', () => {
  it('is exactly K, and its loop has the poles that the first channel is left with', () => {
    const G = '[-8*(2*s^3+3*s^2+7*s+3), (s+1)*(s+2); -(s+3)*(s+4), 1] / ((s-1)*(s-2)*(s-3))';
    const design = reduceChannel(system(G), { cancel: '(s+2)*(s+3)*(s+4)' });
    expect(transferOf(design.controller).equals(design.K)).toBe(true);
    expect(design.loop).toEqual({ stable: false, controllerStable: true, loopPeak: null });
    expect(design.warnings[0].message).toMatch(/pole at 7\. The first channel is still open/);
  });
});
