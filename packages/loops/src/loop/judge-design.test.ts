import { Matrix, minimalModel, Q, R, system, transferOf } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { checkJudgedLoop, checkJudgedStateFeedback } from '../checks/judged-loop.js';
import { loopEstimator } from './estimate.js';
import { judgeDesign, judgeStateFeedback } from './judge-design.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const holds = (checks) => checks.every((one) => one.holds);
const at = (...values) => values.map((re) => ({ re, im: 0 }));

describe('judgeDesign', () => {
  it('scales the controller, and keeps it exact', () => {
    const [G, K] = [system('1/(s+1)^2'), system('(1e6*s+1e6)/(3*(s+1000)^2*s)')];
    const design = judgeDesign(G, K);
    expect(transferOf(design.controller).equals(transferOf(K))).toBe(true);
    expect(Math.max(...design.controller.A.entries.map((a) => Math.abs(a)))).toBeLessThan(1e4);
    expect(design.loop).toMatchObject({ stable: true, controllerStable: true });
    expect(design.poles).toHaveLength(5);
    expect(design.warnings).toEqual([]);
  });

  it('judges the rounding, and not the exact controller', () => {
    const G = system('1/(s*(s+1)*(s+2))');
    const design = judgeDesign(G, system('5.99999999999999999999'), { advice: 'Try lqg.' });
    expect(design.loop).toEqual({ stable: false, controllerStable: true, loopPeak: null });
    expect(design.warnings[0].message).toMatch(/not stable: it has a pole at 0 ± 1.414i. Try lqg/);
    expect(holds(checkJudgedLoop(G, design))).toBe(true);
  });

  it('leaves a companion form that rounding would make unstable', () => {
    const [G, K] = [system('1/z'), system('1e-25/(3*(z-0.999)^8)')];
    const rounded = system(JSON.parse(JSON.stringify(system(minimalModel(K), { field: R }))), {
      field: R,
    });
    const bare = { ...rounded, A: rounded.A.map((a) => a).withTimebase(rounded.A.timebase) };
    expect(judgeDesign(G, bare).loop.stable).toBe(false);
    const design = judgeDesign(G, K);
    expect(design.loop).toMatchObject({ stable: true, controllerStable: true });
    expect(transferOf(design.controller).equals(transferOf(K))).toBe(true);
  });

  it('takes a controller in doubles for an exact plant, and warns', () => {
    const G = system('(s-1)/(s*(s-2))');
    const design = judgeDesign(G, system('(21*s-1)/(s-16)', { field: R }));
    expect(design.controller.A.field).toBe(R);
    expect(codes(design)).toEqual(['fragile-loop', 'unstable-controller']);
    expect(holds(checkJudgedLoop(G, design))).toBe(true);
    const spoiled = [{ stable: false, loopPeak: null }, { loopPeak: design.loop.loopPeak / 2 }];
    for (const change of spoiled)
      expect(holds(checkJudgedLoop(G, { ...design, loop: { ...design.loop, ...change } }))).toBe(
        false,
      );
  });

  it('allows an integrator that rounding has moved', () => {
    const design = judgeDesign(system('0.1/z'), system('z^2/((z-1)*(z-1/3))'));
    expect(design.loop).toMatchObject({ stable: true, controllerStable: true });
  });

  it('warns of a pole that is over 1% off', () => {
    const judged = (poles) => codes(judgeDesign(system('1/(s*(s+3))'), system('2'), { poles }));
    expect(judged(at(-2, -1.005))).toEqual([]);
    expect(judged(at(-2, -1.02))).toEqual(['poles-off']);
    expect(judged(at(-1, -1))).toEqual(['poles-off']);
  });
});

it('judgeStateFeedback rounds F', () => {
  const plant = { A: Matrix.from(Q, [['1/3']]), B: Matrix.from(Q, [[1]]) };
  const F = Matrix.from(Q, [['0.33333333333333333334']]);
  expect(codes(judgeStateFeedback(plant, F))).toEqual(['unstable-loop']);
  expect(judgeStateFeedback(plant, F, { time: 'discrete' }).stable).toBe(true);
  expect(checkJudgedStateFeedback(plant, { F, stable: false }).holds).toBe(true);
  expect(checkJudgedStateFeedback(plant, { F, stable: true }).holds).toBe(false);
});

it('loopEstimator agrees with the judge', () => {
  const G = system('1/(s+1)^3');
  const estimate = loopEstimator(G);
  expect(estimate(minimalModel(system('4'))).loopPeak).toBeCloseTo(3, 8);
  expect(estimate(minimalModel(system('9')))).toMatchObject({ stable: false, loopPeak: Infinity });
});
