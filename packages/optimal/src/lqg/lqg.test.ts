import { loop } from '@polymat/loops';
import {
  feedback,
  frequencyResponse,
  frobeniusNorm,
  Matrix,
  Q,
  R,
  series,
  system,
  transferOf,
} from '@polymat/poly-core';
import { assertCommandContract, checksOfRequest, models, spoilEachName } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answerOf, registry } from '../commands/registry.fixtures.js';
import { lqg } from './lqg.js';

const TANKS = '[1.5/(63*s+1), 2.5/((39*s+1)*(63*s+1)); 2.5/((56*s+1)*(91*s+1)), 1.6/(91*s+1)]';
const times = fc.constantFrom('continuous', 'discrete');
const refusal = (code, pattern) =>
  expect.objectContaining({ code, message: expect.stringMatching(pattern) });

function expectSameController(first, second) {
  const [a, b] = [first, second].map(
    ({ controller }) => frequencyResponse(controller, [{ re: 0.31, im: 0.87 }])[0],
  );
  expect(frobeniusNorm(a.sub(b))).toBeLessThanOrEqual(1e-6 * frobeniusNorm(a) + 1e-12);
}

describe('lqg', () => {
  it.each(['riccati', 'polynomial'])('solves the integrator by the method %s', (method) => {
    const { controller, cost, order, loop: judged } = lqg(system('1/s'), { method });
    expectSameController({ controller }, { controller: system('1/(s+2)', { field: R }) });
    expect(cost).toBeCloseTo(2, 12);
    expect([order, judged.stable]).toEqual([1, true]);
    expect(lqg(system('(s-1)/(s*(s-2))'), { method }).cost).toBeCloseTo(729.11368, 4);
  });

  it("finds Doyle's loop without margins, and says so", () => {
    const G = system({ A: '[1, 1; 0, 1]', B: '[0; 1]', C: '[1, 0]' });
    const weight = '[60, 60; 60, 60]';
    const { controller, warnings } = lqg(G, { Q: weight, W: weight });
    const known = { A: '[-9, 1; -20, -9]', B: '[10; 10]', C: '[10, 10]' };
    expectSameController({ controller }, { controller: system(known, { field: R }) });
    expect(warnings.map(({ code }) => code)).toEqual(['fragile-loop']);
  });

  it('depends only on G with the default weights, and keeps the given states', () => {
    const hidden = system({ A: '[1, 5; 0, -3]', B: '[2; 0]', C: '[0.5, 7]', D: 4 });
    const design = lqg(hidden);
    expectSameController(design, lqg(system('1/(s-1) + 4')));
    expect(design.order).toBe(2);
  });

  it('takes weights of the signals in place of those of the states', () => {
    const G = system({ A: '[0, 1; 2, -1]', B: '[1; 3]', C: '[1, 2]' });
    const bySignals = lqg(G, { Qy: 4, Wu: 2 });
    const byStates = lqg(G, { Q: '[4, 8; 8, 16]', W: '[2, 6; 6, 18]' });
    expectSameController(bySignals, byStates);
    expect(bySignals.cost).toBeCloseTo(byStates.cost, 8);
    expect(lqg(system('1/s'), { Q: 2 }).warnings[0].code).toBe('arbitrary-states');
  });

  it.each([
    [TANKS, {}],
    ['[1/s + 1, 1/(s-1)]', {}],
    ['[2, 1; 0, 1]', {}],
    ['[1/(z-2), 1; 1/z^2, 1/(z-0.5)]', { sampleTime: 0.1 }],
  ])('leaves no error in steady state on %s, with integral', (text, options) => {
    const G = system(text, { ...options, field: R });
    const { controller, cost } = lqg(G, { integral: true });
    const gain = feedback(series(controller, G)).dcGain();
    expect(frobeniusNorm(gain.sub(Matrix.identity(gain.field, G.outputs)))).toBeLessThan(1e-12);
    expect([cost, loop(G, controller).stable]).toEqual([null, true]);
  });

  it('softens weights whose optimum doubles cannot hold, and says so', () => {
    const plant = { A: '[-1, 2, 0.5; -3, 0.2, 1; 1, 1, -2]', B: '[1; 2; 3]', C: '[1, 1, 0.3]' };
    const { result, warnings } = answerOf('lqg', { ...plant, R: 1e-40, V: 1e-40 });
    expect(result.loop.stable).toBe(true);
    expect(warnings.map(({ code }) => code)).toContain('regularized');
    expect(result.cost).toBeLessThan(lqg(system(plant), { R: 1e-8, V: 1e-8 }).cost);
  });

  it('stabilizes a plant in any units of its signals and of time', () => {
    const units = fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(units, fc.boolean(), ([t, ...signals], integral) => {
        const [time, u1, u2, y1, y2] = [t, ...signals].map((exponent) => 10 ** exponent);
        const G = {
          A: Matrix.from(R, [
            [1, 2, 0],
            [0, -3, 1],
            [1, 0, -0.1],
          ]).scale(time),
          B: Matrix.from(R, [
            [u1, 0],
            [0, u2],
            [u1, -u2],
          ]).scale(time),
          C: Matrix.from(R, [
            [y1, 0, y1],
            [0, y2, 0],
          ]),
        };
        expect(loop(G, lqg(G, { integral })).stable).toBe(true);
      }),
    );
  });

  it('judges a loop of 40 states as loop does', () => {
    const A = Matrix.build(R, 20, 20, (i, j) => (i === j ? -1.9 : Number(Math.abs(i - j) === 1)));
    const unit = Matrix.identity(R, 20);
    const rod = { A, B: unit.selectColumns([3]), C: unit.selectRows([6]) };
    const design = lqg(rod);
    expect(design.loop.loopPeak / loop(rod, design).loopPeak).toBeCloseTo(1, 5);
  });

  it('is proved on the true delays, or refused with them as the cause', () => {
    expect(lqg(system('exp(-2*s)/(5*s+1)').pade(2), { integral: true }).loop.stable).toBe(true);
    const eager = () => lqg(system('exp(-2*s)/(s-0.3)').pade(2), { R: 1e-6, V: 1e-6 });
    expect(eager).toThrow(refusal('no-convergence', /true delays/));
  });

  it('can be passed on beside an exact plant, with its time and signals', () => {
    const G = system('1/(z-2)', { sampleTime: 0.5, inputNames: 'valve', outputNames: 'level' });
    const design = lqg(G, { integral: true });
    expect(system(design)).toMatchObject({ sampleTime: 0.5, outputNames: ['valve'] });
    expect(loop(G, design).stable).toBe(true);
    expect(feedback(series(design.controller, G)).dcGain().toString()).toBe('[1]');
  });

  it.each([
    [{ A: '[2, 0; 0, -1]', B: '[0; 1]', C: '[1, 1]' }, 'no-solution', /reaches the mode 2,/],
    [{ A: '[2, 0; 0, -1]', B: '[1; 1]', C: '[0, 1]' }, 'no-solution', /sees the mode 2,/],
    [{ G: 's/(s+1)^2', integral: true }, 'no-solution', /zero at s = 0/],
    [{ G: 's/(s+0.3)^2', integral: true, field: 'R' }, 'no-solution', /zero at s = 0/],
    [{ G: '(z-1)/(z-0.9)^2', integral: true, field: 'R' }, 'no-solution', /zero at z = 1/],
    [{ G: '[1/s; 1/(s+1)]', integral: true }, 'no-solution', /only 1 input/],
    [{ G: '[1/s, 0; 0, 1/(s+1)]', Qy: [0, 1] }, 'no-solution', /Qy puts no cost on the mode 0,/],
    [{ A: 0, B: 1, C: 1, W: 0 }, 'no-solution', /W does not excite the mode 0,/],
    [{ G: 's' }, 'not-proper', /plant/],
    [{ G: '1/s', Qi: 2 }, 'bad-input', /Add integral/],
    [{ G: '1/s', Q: 1, Qy: 1 }, 'bad-input', /not both/],
    [{ G: '1/s', V: 0 }, 'bad-input', /V must be positive definite/],
    [{ G: '1/s', integral: true, Qi: 0 }, 'bad-input', /Qi must be positive definite/],
    [{ G: '1/s', integral: true, method: 'polynomial' }, 'assumption', /riccati/],
    [{ G: '1/(s+a)' }, 'unsupported-field', /parameter/],
  ])('refuses %o', (request, code, pattern) => {
    expect(() => answerOf('lqg', request)).toThrow(refusal(code, pattern));
  });

  it('has two methods that agree on seeded plants of any shape, in both times', () => {
    const weights = fc.record({
      R: fc.constantFrom(1, 0.1),
      V: fc.constantFrom(1, 4),
      Qy: fc.constantFrom(1, 3),
    });
    fc.assert(
      fc.property(models(Q), times, weights, (model, time, options) => {
        const G = system(transferOf(model), { time });
        const [first, second] = ['riccati', 'polynomial'].map((method) =>
          lqg(G, { ...options, method }),
        );
        expect(Math.abs(first.cost - second.cost)).toBeLessThanOrEqual(1e-6 * first.cost);
        expectSameController(first, second);
      }),
    );
  });

  it('has the same cost for the transposed plant', () => {
    fc.assert(
      fc.property(models(Q), times, (model, time) => {
        const G = system(transferOf(model), { time });
        const [own, dual] = [G, G.transpose()].map((one) => lqg(one).cost);
        expect(Math.abs(own - dual)).toBeLessThanOrEqual(1e-6 * own);
      }),
    );
  });
});

describe('the checks of lqg', () => {
  const command = registry.command('lqg');

  it('keep the contract', () => assertCommandContract(registry, command));

  it.each([{ G: '1/(s*(s+1))' }, { G: '[1/(z-2), 1]' }])(
    'notice each spoiled result for %o',
    (request) => {
      const noticed = spoilEachName(registry, command, request);
      expect(Object.keys(noticed).filter((key) => !noticed[key])).toEqual([]);
    },
  );

  it('notice a controller that is not optimal, also with its own cost', () => {
    const { isRejected } = checksOfRequest(registry, command, { G: '1/s' });
    const other = lqg(system('1/s'), { R: 0.25 });
    // K = 2/(s + 3) has the variances 11/6 of y and 4/3 of u.
    expect(isRejected({ ...other, cost: 11 / 6 + 4 / 3 })).toBe(true);
  });

  it('notice a controller without integrators', () => {
    const { isRejected } = checksOfRequest(registry, command, { G: '1/(s+1)', integral: true });
    expect(isRejected({ ...lqg(system('1/(s+1)')), cost: null })).toBe(true);
  });
});
