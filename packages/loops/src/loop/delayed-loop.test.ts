import { feedback, Matrix, R, system, withTrueDelays } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkJudgedLoop } from '../checks/judged-loop.js';
import { checkLoop } from '../checks/loop.js';
import { loopEstimator } from './estimate.js';
import { judgeDesign } from './judge-design.js';
import { loop } from './loop.js';

const WOOD_BERRY = system('[12.8/(16.7*s+1), -18.9/(21*s+1); 6.6/(10.9*s+1), -19.4/(14.4*s+1)]', {
  delays: '[1, 3; 7, 3]',
});
const LUYBEN = system('[0.375*(1+1/(8.29*s)), 0; 0, -0.075*(1+1/(23.6*s))]');
const failed = (checks) => checks.filter(({ holds }) => !holds).map(({ name }) => name);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

function judged(plant, controller) {
  const [G, K] = [plant, controller].map((one) => (one === undefined ? one : system(one)));
  const result = loop(G, K);
  expect(failed(checkLoop(G, K, result, {}))).toEqual([]);
  return result;
}

describe('stability', () => {
  it.each([
    // s + k·exp(−s) is stable for 0 < k < π/2.
    ['exp(-s)/s', '1.5707', true],
    ['exp(-s)/s', '1.5709', false],
    ['exp(-s)/s', '-1e-9', false],
    ['exp(-s)/s', '1e-9', true],
    ['exp(-s)/s', '1e9', false],
    ['exp(-1e-6*s)/s', '1.5e6', true],
    // A gain stabilizes 1/(s − 1) just if the delay is below 1.
    ['exp(-0.9*s)/(s-1)', '1.05', true],
    ['exp(-1.1*s)/(s-1)', '1.05', false],
    ['exp(-0.5*s)/(s-1)', '1', false],
    // Delayed positive feedback damps an oscillator, whose loop without the delay is on the axis.
    ['exp(-s)/(s^2+1)', '-0.3', true],
    ['exp(-s)/(s^2+1)', '0.3', false],
    ['exp(-s)/s^2', '0.01*(1 + 10*s)/(1 + 0.1*s)', true],
    ['exp(-s)*(30*s+0.6)*(0.04*s^2+0.0001*s+1.1)/(s^2+0.03*s+254.9)*0.25/(s^2+s+0.25)', '1', false],
    ['0.6*exp(-s)/(1e-7*s+1)', '1', true],
    ['exp(-s)*s/(s+1)^2', '0.1/s', false],
    ['exp(-s)/(s^2+1)', '(s^2+1)/(s+1)^2', false],
    ['exp(-s)/(s-1)', '0.1*(s-1)/(s+1)', false],
    ['1/(s+1)', '2*exp(-s)', true],
    ['exp(-s)/(s+1)', '0', true],
    ['[exp(-s)/s, 2*exp(-2*s)/s; exp(-3*s)/(s+1), -exp(-s)/(s+1)]', '[0.05, 0; 0, -0.1]', true],
    ['[exp(-s)/s, exp(-3*s)/(s+1); 2*exp(-2*s)/s, -exp(-s)/(s+1)]', '[0.05, 0; 0, -0.1]', true],
  ])('of %s under %s is %s', (G, K, stable) => {
    const result = judged(G, K);
    expect([result.stable, result.poles, result.peaks === null]).toEqual([
      stable,
      undefined,
      !stable,
    ]);
    expect(codes(result)).not.toContain('ill-conditioned');
  });

  it('is refused where it cannot be told', () => {
    expect(() => loop(system('exp(-s)'))).toThrow(/delayed feedthrough/);
    expect(() => loop(system('exp(-s)/s'), Math.PI / 2)).toThrow(/not decided.*1\.57/);
    expect(() => loop(system('exp(s)/s'))).toThrow(/predicts/);
    expect(() => loop(system('exp(-s)/s'), system('1/z'))).toThrow(/discretize/);
    expect(() => loop(system('exp(-s)'), system('1/z'))).toThrow(/discretize/);
    expect(() => loop(system('[exp(-s)/s, 1]'))).toThrow(/K = I does not fit/);
    expect(() => loop(system('exp(-s)/s - 1'))).toThrow(/not well posed/);
  });
});

describe('peaks and margins', () => {
  it('of a delayed integrator are known in closed form', () => {
    const { margins, peaks, steadyStateError } = judged('exp(-s)/s', '0.5');
    expect(margins[0].gainUpper).toBeCloseTo(Math.PI, 10);
    expect(margins[0].phase).toBeCloseTo(90 - 90 / Math.PI, 10);
    expect(margins[0].delay).toBeCloseTo(Math.PI - 1, 10);
    expect(peaks.S.value).toBeCloseTo(1.5904902332, 8);
    expect(peaks.SG.frequency).toBe(0);
    expect(steadyStateError.toString()).toBe('[0]');
  });

  it('of the column of Wood and Berry', () => {
    const result = judged(WOOD_BERRY, LUYBEN);
    expect(result.loopPeak).toBeCloseTo(1.5017817179, 7);
    expect(result.peaks.Si.value).toBeCloseTo(2.4191430054, 7);
    expect(result.margins[0].gainUpper).toBeCloseTo(5.1858300899, 7);
    expect(result.margins[1].phase).toBeCloseTo(113.0600491355, 6);
    for (const spoil of [
      { stable: false, peaks: null },
      { loopPeak: 1.2 },
      { peaks: { ...result.peaks, T: { ...result.peaks.T, value: 1.66 } } },
      { margins: result.margins.map((margin) => ({ ...margin, delay: 1.01 * margin.delay })) },
    ])
      expect(failed(checkLoop(WOOD_BERRY, LUYBEN, { ...result, ...spoil }, {}))).not.toEqual([]);
    expect(failed(checkLoop(WOOD_BERRY, LUYBEN.mul(4), result, {}))[0]).toMatch(/Nyquist/);
  });

  it('of a delayed feedthrough may lie at infinity', () => {
    const { peaks, margins, warnings } = judged('0.5*exp(-s)*(s+1)/(s+2)');
    expect(peaks.S.value).toBeCloseTo(2, 6);
    expect(margins[0]).toMatchObject({ gainUpper: expect.closeTo(2, 6), phase: null });
    expect([peaks.S.frequency, warnings]).toEqual([null, []]);
  });

  it('find a narrow resonance far above the crossover', () => {
    // The resonance is a circle of the diameter 0.9, which the delay has turned towards −1.
    const w = 31 * Math.PI;
    const { peaks, margins } = judged(`exp(-s)*1.8e-6*${w}*s/(s^2 + 2e-6*${w}*s + ${w}^2)`);
    expect(peaks.S.value).toBeCloseTo(10, 5);
    expect(margins[0].gainUpper).toBeCloseTo(1 / 0.9, 6);
  });

  it('of an unstable plant have a lower gain margin, and a loop with no delay has no upper one', () => {
    const { margins, warnings } = judged('[exp(-0.2*s)/(s-1), 0; 0, 1/(s+1)]', '[2, 0; 0, 3]');
    expect(margins[0].gainLower).toBeCloseTo(0.5, 10);
    expect([margins[1].gainUpper, warnings]).toEqual([null, []]);
  });

  it("of Smith's predictor are those of the loop without the delay", () => {
    const [rational, PI] = [system('1/(s+1)'), system('2 + 2/s')];
    const K = feedback(PI, rational.mul(system('1 - exp(-3*s)')));
    const result = judged('exp(-3*s)/(s+1)', K);
    expect(result).toMatchObject({ stable: true, controllerStable: true });
    expect(result.peaks.T.value).toBeCloseTo(1, 6);
    expect(result.peaks.KS.value).toBeCloseTo(2, 6);
    expect(judged('0.01/(s+1)', feedback(system('2*exp(-s)/s'))).controllerStable).toBe(false);
  });

  it('agree with a Padé fraction of high order, and the margins are sharp', () => {
    const tenths = (min, max) => fc.integer({ min, max }).map((k) => k / 10);
    const entry = fc.record({ gain: tenths(-10, 10), lag: tenths(20, 90), delay: tenths(0, 15) });
    const entries = fc.array(entry, { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(entries, tenths(1, 30), (list, k) => {
        const [a, b, c, d] = list.map(
          ({ gain, lag, delay }, at) =>
            `(${gain} + ${at % 3 ? 0 : 1.5})*exp(-${delay + (at ? 0 : 1)}*s)/(${lag}*s+1)`,
        );
        const G = system(`[${a}, ${b}; ${c}, ${d}]`);
        const K = system(`[1, 0; 0, 1]*${k}*(1 + 0.2/s)`);
        const result = judged(G, K);
        const near = loop(G.pade(5), K);
        expect(result.stable).toBe(near.stable);
        if (!result.stable) return;
        expect(result.loopPeak / near.loopPeak).toBeCloseTo(1, 3);
        const estimate = loopEstimator(G);
        expect(estimate(K.toStateSpace()).loopPeak / result.loopPeak).toBeCloseTo(1, 6);
        const scaled = (share) =>
          system([
            [share * result.margins[0].gainUpper, 0],
            [0, 1],
          ]).mul(K);
        const verdicts = [0.999, 1.001].map(
          (share) => estimate(scaled(share).toStateSpace()).stable,
        );
        expect(verdicts).toEqual([true, false]);
      }),
      { numRuns: 8 },
    );
  });
});

describe('a design for Padé fractions', () => {
  const G = system('exp(-s)/s');

  it('is judged on the true delays', () => {
    // The first fraction allows gains up to 2.
    for (const plant of [G, G.pade(1), G.pade(1).toStateSpace(), system(G.pade(1), { field: R })]) {
      expect(withTrueDelays(plant).delays).toEqual([[1]]);
      const [good, bad] = ['0.5', '1.8'].map((gain) => judgeDesign(plant, system(gain)));
      expect(good.loop.loopPeak).toBeCloseTo(1.5904902332, 6);
      expect([bad.loop.stable, codes(bad)]).toEqual([false, ['unstable-loop']]);
      for (const design of [good, bad]) expect(failed(checkJudgedLoop(plant, design))).toEqual([]);
    }
    expect(loop(G.pade(1), 1.8).stable).toBe(true);
  });

  it('is not called stable where the delays leave that open', () => {
    const design = judgeDesign(system('exp(-s)').pade(1), Matrix.from(R, [[1.5]]));
    expect(design.loop.stable).toBe(false);
    expect(design.warnings[0].message).toMatch(/delayed feedthrough/);
  });
});
