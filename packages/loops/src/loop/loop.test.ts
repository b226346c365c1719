import {
  C,
  closeLoop,
  eigenvalues,
  Matrix,
  R,
  seededRandom,
  series,
  system,
  toFloats,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { checkLoop } from '../checks/loop.js';
import { mapModel } from '../models/scaling.js';
import { stableModel } from '../models/seeded.fixtures.js';
import { peakOfModel } from '../peaks/peak.js';
import { excessOf } from '../stability/modes.js';
import { loop } from './loop.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const near = (value) => (value === null ? null : expect.closeTo(value, 5));
const failed = (checks) => checks.filter(({ holds }) => !holds).map(({ name }) => name);

describe.each([undefined, R])('loop', (field) => {
  it.each([
    ['4/(s+1)^3', {}, [0, 2, 27.14163, 0.38425]],
    ['400*(s+1)^2/(s^3*(s+10)^2)', {}, [0.20719, 3.01656, 19.01404, 0.088389]],
    ['2/(s-1)', {}, [0.5, null, 60, Math.PI / 3 / Math.sqrt(3)]],
    ['1/s', {}, [0, null, 90, Math.PI / 2]],
    ['0.5/(s+1)', {}, [0, null, null, null]],
    ['1/(s+1)', {}, [0, null, 180, null]],
    ['-0.25/(s+1)', {}, [0, 4, null, null]],
    ['2', {}, [0, null, null, 0]],
    ['(1-s)/(2*s+4)', {}, [0, 2, null, null]],
    ['s/(s^2+1)', {}, [0, null, 90, Math.PI / (1 + Math.sqrt(5))]],
    ['0.5/z', {}, [0, 2, null, null]],
    ['1/(z-1)', { sampleTime: 0.1 }, [0, 2, 60, 0.1]],
  ])('has the margins of %s', (text, options, [gainLower, gainUpper, phase, delay]) => {
    const G = system(text, { ...options, field });
    const result = loop(G);
    expect(result.margins[0]).toMatchObject({
      gainLower: near(gainLower),
      gainUpper: near(gainUpper),
      phase: near(phase),
      delay: near(delay),
    });
    expect(failed(checkLoop(G, undefined, result, {}))).toEqual([]);
  });

  it('sees cancelled and hidden modes', () => {
    const cancelled = loop(system('1/(s-1)', { field }), '(s-1)/(s+2)');
    expect(cancelled).toMatchObject({ stable: false, peaks: null, margins: null, loopPeak: null });
    expect(
      loop(system({ A: '[1, 0; 0, -1]', B: '[0; 1]', C: '[1, 1]' }, { field }), 3).stable,
    ).toBe(false);
    const joined = loop(series(system('(s-1)/(s+2)', { field }), system('1/(s-1)', { field })));
    expect([joined.stable, ...codes(joined)]).toEqual([false, 'unstable-cancellation']);
  });

  it('decides a loop that doubles cannot, for the digits as typed', () => {
    const G = system('1/(s*(s+1)*(s+2))', { field });
    expect(loop(G, 6).stable).toBe(false);
    const inside = loop(G, '5.99999999999999999999');
    expect([inside.stable, ...codes(inside)]).toEqual([true, 'fragile-loop', 'ill-conditioned']);
    expect(Object.values(inside.peaks).every(({ value }) => value > 1e10)).toBe(true);
  });

  it('shows integral action, and what single loops hide', () => {
    expect(loop(system('1/(3*s+1)', { field }), '1+1/(7*s)').steadyStateError.isZero()).toBe(true);
    const satellite = { A: '[0, 10; -10, 0]', B: '[1, 0; 0, 1]', C: '[1, 10; -10, 1]' };
    const { peaks, margins } = loop(system(satellite, { field }));
    expect(peaks.T.value).toBeCloseTo(Math.sqrt(101), 8);
    expect(margins.map(({ phase }) => phase)).toEqual([near(90), near(90)]);
  });

  it('keeps the digits of a loop that is sampled fast', () => {
    const slow = loop(system('1.5e-24/(z-0.9999)^6', { field }));
    expect(slow.margins[0].gainUpper).toBeCloseTo((2 / Math.sqrt(3)) ** 6 / 1.5, 2);
    expect(slow.peaks.T.value).toBeGreaterThan(0.6);
    expect(codes(slow)).toEqual([]);
  });
});

it.each([
  ['(s+2)/(s+1)', -1, {}, /not well posed/],
  ['[1/(s+1), 1/s]', '[1, 2]', {}, /needs a controller that is 2 × 1, not 1 × 2/],
  ['[1/(s+1), 1/s]', undefined, {}, /K = I does not fit/],
  ['1/(s+1)', '1/z', {}, /plant is in continuous time/],
  ['1/(s+1)^2', '1+s', {}, /controller must be proper/],
  ['a/(s+1)', 1, {}, /without parameters/],
  ['1/(s+1)', NaN, {}, /NaN/],
  ['1/(s+1)', 1, { tiem: 'discrete' }, /no option tiem/],
])('refuses %s with %s', (G, K, options, message) => {
  expect(() => loop(system(G), K, options)).toThrow(message);
});

it('takes a descriptor model, and a plant with no inputs', () => {
  const G = system({ E: '[2, 0; 0, 0]', A: '[-2, 1; 0, -1]', B: '[0; 2]', C: '[1, 0]' });
  expect(loop(G, 3).characteristicPolynomial.toString()).toBe('s + 4');
  const [A, B] = [Matrix.from(R, [[-1]]), Matrix.zeros(R, 1, 0)];
  expect(loop({ A, B, C: B.transpose() })).toMatchObject({ stable: true, margins: [] });
});

describe.each(['continuous', 'discrete'])('seeded loops in %s time', (time) => {
  it.each(['plain', 'stiff', 'resonant'])('are stable just within their margins: %s', (kind) => {
    const random = seededRandom({ seed: 11 });
    let limits = 0;
    for (let trial = 0; trial < 12; trial++) {
      const [outputs, inputs] = [random.integer(1, 2), random.integer(1, 2)];
      const order = trial === 0 ? 66 : random.integer(1, 7);
      const G = stableModel(random, {
        time,
        kind,
        order,
        outputs,
        inputs,
        hasFeedthrough: trial % 3 === 1,
      });
      const shape = stableModel(random, { time, order: 2, outputs: inputs, inputs: outputs });
      let gain = 8 / peakOfModel(G).value / peakOfModel(shape).value;
      const controller = () => ({ ...shape, C: shape.C.scale(gain) });
      const isStableWith = (k, factor) => {
        const [plant, K] = [G, controller()].map((one) => mapModel(one, (M) => toFloats(M, C)));
        const changed = { ...K, C: K.C.map((c, i) => (i === k ? C.mul(c, factor) : c)) };
        return eigenvalues(closeLoop(plant, changed).A).every((pole) => excessOf(pole, time) < 0);
      };
      while (!isStableWith(0, C.one)) gain /= 2;

      const result = loop(G, controller());
      expect(failed(checkLoop(G, controller(), result, {}))).toEqual([]);
      result.margins.forEach(({ gainLower, gainUpper, phase }, k) => {
        const scaled = (re) => isStableWith(k, { re, im: 0 });
        const turned = (degrees) =>
          isStableWith(k, {
            re: Math.cos((degrees * Math.PI) / 180),
            im: Math.sin((degrees * Math.PI) / 180),
          });
        for (const share of [0.5, 0.999]) {
          expect(
            scaled((gainUpper ?? 1000) ** share) && scaled((gainLower || 0.001) ** share),
          ).toBe(true);
          expect(turned(share * (phase ?? 180))).toBe(true);
        }
        if (gainUpper) expect(scaled(gainUpper * 1.001)).toBe(false);
        if (gainLower) expect(scaled(gainLower * 0.999)).toBe(false);
        if (phase) expect(turned(phase * 1.001)).toBe(false);
        limits += [gainLower, gainUpper, phase].filter(Boolean).length;
      });
    }
    expect(limits).toBeGreaterThan(10);
  });
});

describe('the checks of loop', () => {
  const [G, K] = [system('4/(s+1)^3'), system('1/2')];
  const right = loop(G, K);
  const [margin] = right.margins;
  const withPeak = (S) => ({ peaks: { ...right.peaks, S: { ...right.peaks.S, ...S } } });
  it.each([
    [{ stable: false }, /verdict/],
    [{ characteristicPolynomial: right.characteristicPolynomial.shift(1) }, /is that of/],
    [withPeak({ value: right.peaks.S.value * 1.0001 }), /reached/],
    [withPeak({ value: 1, frequency: null }), /no sample/],
    [{ poles: right.poles.slice(1) }, /its roots/],
    [{ loopPeak: 1.1 }, /no sample/],
    [{ margins: [{ ...margin, gainUpper: margin.gainUpper * 1.001 }] }, /margin/],
    [{ margins: [{ ...margin, phase: margin.phase + 0.1 }] }, /margin/],
    [{ margins: [{ ...margin, delay: margin.delay * 1.001 }] }, /margin/],
    [{ steadyStateError: right.steadyStateError.scale(2) }, /at rest/],
  ])('notice a spoiled answer %#', (change, name) => {
    expect(failed(checkLoop(G, K, { ...right, ...change }, {})).join()).toMatch(name);
  });
});
