import { loop, norm } from '@polymat/loops';
import { feedback, frequencyResponse, R, series, system } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkLoopShape, checkMixedSensitivity } from '../checks/norms.js';
import { seededPlant } from '../synthesis/plants.fixtures.js';
import { loopShape } from './loop-shape.js';
import { mixedSensitivity } from './mixed-sensitivity.js';

const failed = (checks) => checks.filter(({ holds }) => !holds).map(({ name }) => name);
const warning = ({ warnings }, code) => warnings.find((one) => one.code === code)?.message;
const TANKS = '[2.6/(62*s+1), 1.5/((23*s+1)*(62*s+1)); 1.4/((30*s+1)*(90*s+1)), 2.8/(90*s+1)]';

describe('loopShape with weights', () => {
  it.each([
    ['1/s', Math.SQRT2],
    ['1/s^2', Math.sqrt(4 + 2 * Math.SQRT2)],
    ['3', 1],
    // The first two under s = (z − 1)/(z + 1), and one with its pole at −1.
    ['(z+1)/(z-1)', Math.SQRT2],
    ['(z+1)^2/(z-1)^2', Math.sqrt(4 + 2 * Math.SQRT2)],
    ['(z-1)/(z+1)', Math.SQRT2],
  ])('has the known gammaMin of %s', (G, gammaMin) => {
    const design = loopShape(system(G), { factor: 1.02 });
    expect(design.gammaMin).toBeCloseTo(gammaMin, 9);
    expect(design.gamma / gammaMin).toBeLessThanOrEqual(1.02);
    expect(failed(checkLoopShape(system(G), { factor: 1.02 }, design))).toEqual([]);
  });

  it('reads a scalar, a list and a matrix alike', () => {
    const PI = '3*(s+0.03)/s';
    for (const W1 of [PI, [PI, PI], `[${PI}, 0; 0, ${PI}]`, system(PI, { field: R })])
      expect(loopShape(system(TANKS), { W1 }).gammaMin).toBeCloseTo(1.5572432, 6);
  });

  it.each([
    ['s/(s+1)', { W1: '1/s' }, /W2 G W1 hides the mode 0/],
    [TANKS, { W2: [1, 2, 3] }, /W2 is .*2 outputs/],
    ['1/s', { W1: 's' }, /W1 must be proper/],
    ['1/(z-1)', { W1: '1/(s+1)' }, /W1 is in continuous/],
    ['1/s', { factor: 1 }, /factor must/],
    ['1/s', { bandwidth: 0 }, /bandwidth must/],
    ['1/s', { bandwidth: 1, W1: 2 }, /not both/],
  ])('refuses %s with %o', (G, options, message) => {
    expect(() => loopShape(system(G), options)).toThrow(message);
  });
});

describe('loopShape with a bandwidth', () => {
  it.each(['2', '1/(0.01*s+1)', '1e6/(s+1)', '1/s', '1/s^2', '1/(s+0.1)^3', '1/(s-0.3)'])(
    'crosses over near it on %s, with integral action',
    (text) => {
      const G = system(text);
      const { controller, loop: summary, bandwidth } = loopShape(G, { bandwidth: 2 });
      const L = series(controller, G);
      const [below, above] = frequencyResponse(L, ['i', '4*i']).map((H) => H.get(0, 0));
      expect(Math.hypot(below.re, below.im)).toBeGreaterThan(1);
      expect(Math.hypot(above.re, above.im)).toBeLessThan(1);
      expect([bandwidth, summary.stable, summary.loopPeak < 2.5]).toEqual([2, true, true]);
      expect(Number(feedback(L).dcGain().get(0, 0))).toBeCloseTo(1, 8);
    },
  );

  it('does not depend on units, and returns weights that give the design again', () => {
    const G = system(TANKS);
    const design = loopShape(G, { bandwidth: 0.1 });
    const scaled = series(series(system('[1e6, 0; 0, 1e-3]'), G), system('[1e-7, 0; 0, 10]'));
    expect(loopShape(scaled, { bandwidth: 0.1 }).loop.loopPeak).toBeCloseTo(
      design.loop.loopPeak,
      2,
    );
    expect(loopShape(G, { W1: design.W1, W2: design.W2 }).gamma).toBeCloseTo(design.gamma, 8);
    expect(loop(G, design).loopPeak).toBeCloseTo(design.loop.loopPeak, 5);
  });

  it.each([
    [system('(1-s)/((s+1)*(s+2))'), /unstable zero 1 /],
    [system('1/((s-50)*(s+50))'), /unstable pole 50 /],
    [system('exp(-2*s)/(s+1)').pade(3), /delay 2 /],
    [system('1/(z-0.5)', { sampleTime: 1 }), /sampling/],
  ])('names what forbids it, and stays robust', (G, cause) => {
    const design = loopShape(G, { bandwidth: 10 });
    expect(warning(design, 'bandwidth-limited')).toMatch(cause);
    expect(design.loop.loopPeak).toBeLessThan(4);
  });

  it.each([
    ['[1/(s+1), 2/(s+3)]', undefined],
    ['[1/(s+1); 2/(s+3)]', /1 of 2 .*fewer inputs/],
    ['[1/(s+1), 1/(s+1); 1/(s+1), 2/(s+2)]', /1 of 2 .*zero/],
    ['s/(s+1)^2', /0 of 1/],
    ['[1/(s+1), 0; 0, 0]', /1 of 2/],
  ])('gives %s the integrators that it can have', (G, message) => {
    const said = warning(loopShape(system(G), { bandwidth: 1 }), 'steady-error');
    expect(said).toEqual(message && expect.stringMatching(message));
  });

  it('stabilizes seeded plants of any shape, in both times', () => {
    const size = fc.integer({ min: 1, max: 3 });
    const times = fc.constantFrom('continuous', 'discrete');
    const property = fc.property(
      fc.nat(),
      fc.tuple(size, size, size),
      times,
      (seed, shape, time) => {
        const G = seededPlant(seed, shape, time);
        const design = loopShape(G, { bandwidth: 0.5 });
        expect(design.loop.stable).toBe(true);
        expect(failed(checkLoopShape(G, {}, design))).toEqual([]);
      },
    );
    fc.assert(property, { seed: 19, numRuns: 12 });
  });
});

describe('mixedSensitivity', () => {
  it('has the gamma that norm measures', () => {
    const G = system('200/((10*s+1)*(0.05*s+1)^2)', { field: R });
    const W1 = system('(s/1.5+10)/(s+0.001)', { field: R });
    const { gamma, controller, warnings } = mixedSensitivity(G, { W1, W2: 1 });
    const S = feedback(system('1', { field: R }), series(controller, G));
    const stacked = series(S, W1.above(system(controller)));
    expect(norm(stacked).hinf / gamma).toBeCloseTo(1, 5);
    expect([gamma < 1.38, warnings]).toEqual([true, []]);
  });

  it.each([
    // An unstable zero holds W1·S at W1 there, and an unstable pole W3·T at W3.
    ['(1-s)/(s+2)^2', { W1: '(s/2+1)/(s+0.01)' }, 1.5 / 1.01],
    ['1/(s-1)', { W3: '(s+1)/(s/10+1)' }, 2 / 1.1],
    ['1/(s-1)', { W2: 1 }, 2],
    ['1/(z-2)', { W2: 1 }, 3],
    ['(1-s)/(s*(s+2))', { W1: '(s/2+1)/(s+0.01)' }, 1.5 / 1.01],
  ])('comes within 1%% of the optimum for %s', (G, weights, optimum) => {
    const design = mixedSensitivity(system(G), weights);
    expect(design.gamma / optimum).toBeGreaterThan(1 - 1e-6);
    expect(design.gamma / optimum).toBeLessThan(1.01);
    expect(failed(checkMixedSensitivity(system(G), weights, design))).toEqual([]);
  });

  it('refuses no weights, and one that is not stable', () => {
    expect(() => mixedSensitivity(system('1/s'))).toThrow(/at least one/);
    expect(() => mixedSensitivity(system('1/s'), { W1: '1/s' })).toThrow(
      /W1 must be stable.*mode 0/,
    );
  });
});

describe('the checks', () => {
  it('notice a wrong gamma, gammaMin or weight', () => {
    const G = system('1/(s+1)^2');
    const design = loopShape(G);
    const ofShape = (change) => failed(checkLoopShape(G, {}, { ...design, ...change })).join();
    expect(ofShape({ gamma: design.gamma * 0.99 })).toMatch(/no sample of the loop/);
    expect(ofShape({ gammaMin: design.gamma * 1.01 })).toMatch(/gammaMin/);
    expect(ofShape({ gammaMin: design.gamma / 2 })).toMatch(/asked/);
    const mixed = mixedSensitivity(G, { W1: '1/(s+0.1)', W2: 1 });
    expect(failed(checkMixedSensitivity(G, { W1: '2/(s+0.1)', W2: 1 }, mixed))).not.toEqual([]);
  });
});
