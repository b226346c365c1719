import { discretize, loop, norm } from '@polymat/loops';
import { feedback, series, system } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkTuning } from '../checks/tuning.js';
import { tune } from './tune.js';

const LAGS = '[12.8/(16.7*s+1), -18.9/(21*s+1); 6.6/(10.9*s+1), -19.4/(14.4*s+1)]';
const WOOD_BERRY = system(LAGS, { delays: '[1, 3; 7, 3]' });
const TANKS = system(
  '[1.5/(63*s+1), 2.5/((39*s+1)*(63*s+1)); 2.5/((56*s+1)*(91*s+1)), 1.6/(91*s+1)]',
);

const failed = (G, options, result) =>
  checkTuning(G, options, result).flatMap(({ name, holds }) => (holds ? [] : [name]));

function tuned(G, options = {}) {
  const result = tune(G, options);
  expect(failed(G, options, result)).toEqual([]);
  return result;
}

const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('tune', { timeout: 120_000 }, () => {
  it('tunes the column of Wood and Berry on its true delays', () => {
    const result = tuned(WOOD_BERRY);
    expect(result.inputs).toEqual([1, 2]);
    expect(result.cost).toBeLessThan(11.5);
    expect(result.warnings).toEqual([]);
    expect(loop(WOOD_BERRY, result.K).loopPeak).toBeCloseTo(1.6, 2);
    expect(tuned(WOOD_BERRY, { form: 'pid' }).cost).toBeLessThan(0.9 * result.cost);
    for (const spoil of [{ cost: 1.03 * result.cost }, { inputs: [2, 1] }, { K: result.K.neg() }])
      expect(failed(WOOD_BERRY, {}, { ...result, ...spoil })).toHaveLength(1);
    expect(failed(WOOD_BERRY, { peak: 1.5 }, result)).toEqual(['loopPeak is at most peak']);
  });

  it.each(['static', 'dynamic'])('has a %s decoupler that is exact at rest', (decoupler) => {
    const result = tuned(WOOD_BERRY, { decoupler });
    const D = result.decoupler.evaluate(0);
    expect(D.get(0, 1)).toBeCloseTo(18.9 / 12.8, 4);
    expect(D.get(1, 0)).toBeCloseTo(6.6 / 19.4, 4);
    expect(result.order).toBe(decoupler === 'static' ? 2 : 6);
  });

  it('crosses the loops of the four tanks, at the cost that a Lyapunov equation gives', () => {
    const result = tuned(TANKS);
    expect(result.inputs).toEqual([2, 1]);
    expect(result.cost).toBeLessThan(204);
    const S = feedback(system('[1, 0; 0, 1]'), series(result.controller, TANKS));
    const { A, B, C } = S.toStateSpace();
    // S(0) = 0, so S/s = C·(sI − A)⁻¹·A⁻¹·B.
    const gain = system({ A, B, C: A.map((_, i, j) => Number(i === j)) }).dcGain();
    expect(norm({ A, B: gain, C }).h2 ** 2 / result.cost).toBeCloseTo(1, 3);
  });

  it('tunes a sampled plant nearly as the continuous one', () => {
    const sampled = discretize(TANKS, { period: 2 });
    const result = tuned(sampled);
    expect(Math.abs(result.cost / 204 - 1)).toBeLessThan(0.03);
    expect(result.controller.A.timebase).toMatchObject({ time: 'discrete', sampleTime: 2 });
    expect(tuned(sampled, { form: 'pid', decoupler: 'dynamic' }).loop.stable).toBe(true);
  });

  it.each([
    ['exp(-0.1*s)/(s-1)', {}, []],
    ['exp(-s)/s', {}, ['weak-integral']],
    ['1/(s+1)', {}, ['gain-limited']],
    ['exp(-s)', {}, []],
    ['exp(-0.1*s)/(s^2+1)', { form: 'pid' }, []],
    ['[1/s, 0.2/(s+1); 0.5/s, 1/(s+1)]*exp(-s)', {}, ['no-recommended-pairing', 'weak-integral']],
    [`${LAGS}*exp(-s)`, { inputs: [2, 1], peak: 3 }, ['reversed-loop']],
  ])('stabilizes %s', (text, options, warnings) => {
    const result = tuned(system(text), options);
    expect(result.loop.stable).toBe(true);
    expect(codes(result)).toEqual(warnings);
  });

  it('is no worse than the SIMC rule at its peak, in any units', () => {
    const power = fc.integer({ min: -5, max: 5 }).map((k) => 10 ** k);
    const property = fc.property(
      power,
      power,
      fc.integer({ min: 1, max: 8 }),
      (k, delay, ratio) => {
        const G = system(`-${k}/(${ratio}*${delay}*s+1)`, { delays: `${delay}` });
        // The rule makes the loop exp(−θs)/(2θs), whose peak is 1.59 and whose cost is 1.686·θ.
        const { cost } = tuned(G);
        expect(cost / delay).toBeLessThan(1.69);
        expect(cost / delay).toBeGreaterThan(1);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 3 });
  });

  it.each([
    ['[1/(s+1), 1]', {}, /square plant/],
    ['1/(s+1)', { peak: 1 }, /above 1/],
    ['1/(s+1)', { form: 'pd' }, /form must be/],
    ['s+1', {}, /proper/],
    [LAGS, { inputs: [1, 1] }, /an input of its own/],
    ['[1, 2; 2, 4]/(s+1)', {}, /at rest is singular/],
    ['[1/(s+1), 1/(s-2); 0, 1/(s+3)]', { inputs: [1, 2] }, /fixed mode.*s - 2/],
    ['1/s^2', {}, /stabilize the plant. Try the form pid/],
    ['exp(-0.5*s)/(s-1)', {}, /the least was/],
  ])('refuses %s with %j', (text, options, message) => {
    expect(() => tune(system(text), options)).toThrow(message);
  });
});
