import {
  exactValues,
  Matrix,
  minimalModel,
  Q,
  R,
  rationalToNumber,
  seededRandom,
  system,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { checkNorm } from '../checks/norm.js';
import { stableModel } from '../models/seeded.fixtures.js';
import { encloseNorm } from './enclosure.js';
import { norm } from './norm.js';

const failed = (checks) => checks.filter(({ holds }) => !holds).map(({ name }) => name);
const near = (value) => (value === null ? null : expect.closeTo(value, 6));

describe.each([undefined, R])('norm', (field) => {
  it.each([
    // The system; stable, the peak and its frequency, the H2 norm, the gain at rest.
    ['1/(s+2)', true, 0.5, 0, 0.5, 0.5],
    ['(3*s+1)/(s+1)', true, 3, null, null, 1],
    ['1/(z+0.5)', true, 2, Math.PI, Math.sqrt(4 / 3), 2 / 3],
    ['3+4/z', true, 7, 0, 5, 7],
    ['0', true, 0, 0, 0, 0],
    ['1/((s-1)*(s+1))', false, 1, 0, null, -1],
    ['1/(s*(s+1))', false, null, 0, null, null],
    ['1/((s^2+4)^2*(s-1))', false, null, 2, null, -1 / 16],
    ['1/(z^2+1)', false, null, Math.PI / 2, null, 0.5],
    ['1/(z-1)^3', false, null, 0, null, null],
    ['s+1/(s+1)', false, null, null, null, 1],
    ['z+1', false, 2, 0, null, 2],
    [{ A: '[0, 0; 1, -2]', B: '[0; 1]', C: '[1, 1]' }, true, 0.5, 0, 0.5, 0.5],
    [{ A: '[1/3, 1; 0, -2]', B: '[3; -7]', C: '[0, -1/7]' }, true, 0.5, 0, 0.5, 0.5],
    [{ A: '[-1]', B: '[1]', C: '[0]' }, true, 0, 0, 0, 0],
    [{ E: '[2, 0; 0, 0]', A: '[-4, 1; 0, -1]', B: '[0; 2]', C: '[1, 0]' }, true, 0.5, 0, 0.5, 0.5],
  ])('of %j', (source, stable, value, frequency, h2, atRest) => {
    const G = system(source, { field });
    const result = norm(G);
    const peak = { value: near(value), frequency: near(frequency) };
    expect(result).toMatchObject({ stable, peak, h2: near(h2), hinf: stable ? near(value) : null });
    expect(result.dcGain && Number(result.dcGain.get(0, 0))).toEqual(near(atRest));
    expect(failed(checkNorm(G, result, {}))).toEqual([]);
  });

  it('finds a resonance that a grid misses', () => {
    const { peak } = norm(system('1/(s+1) + 0.001/(s^2+0.00002*s+7.3)', { field }));
    expect(peak.value).toBeCloseTo(18.8321126, 6);
  });
});

it('takes a pole that rounding has moved as on the boundary, and says so', () => {
  const [c, s] = [Math.cos(1), Math.sin(1)];
  const A = Matrix.from(R, [
    [-s * s, s * c],
    [s * c, -c * c],
  ]);
  const result = norm({ A, B: Matrix.from(R, [[1], [0]]), C: Matrix.from(R, [[1, 0]]) });
  expect(result).toMatchObject({
    stable: false,
    peak: { value: null, frequency: 0 },
    dcGain: null,
  });
  expect(result.warnings.map(({ code }) => code)).toEqual(['near-cancellation']);
});

it.each([
  ['w^2/(s^2+2*d*w*s+w^2)', 'w/(4*d)'],
  ['1/(z-a)', '1/(1-a^2)'],
  ['1/(s^2+a)', null],
  ['(s+a)/(s+1)', null],
])('gives the square of the H2 norm of %s', (text, square) => {
  const G = system(text);
  const result = norm(G);
  const wanted = square && system(square, { field: G.field, variable: 's' }).dcGain().get(0, 0);
  expect(wanted ? G.field.equals(result.h2Squared, wanted) : result.h2Squared === null).toBe(true);
  expect(failed(checkNorm(G, result, {}))).toEqual([]);
});

describe('the enclosure', () => {
  it('holds a norm that is known exactly, also from a wrong guess', () => {
    // The square of the norm is 1/(4ζ²·(1 − ζ²)) = 2500/99.
    const model = minimalModel(system('1/(s^2+0.2*s+1)'));
    for (const guess of [0.99, 0, 50, Infinity]) {
      const [low, high] = encloseNorm(model, guess, {}).bounds;
      expect([low, high].map((bound) => bound.mul(bound).mul(99).compare(2500))).toEqual([-1, 1]);
      expect(rationalToNumber(high.sub(low).div(low))).toBeLessThan(1e-6);
    }
  });

  it.each(['continuous', 'discrete'])('holds the peak of seeded models in %s time', (time) => {
    const random = seededRandom({ seed: 7 });
    for (const kind of ['plain', 'stiff', 'resonant', 'plain', 'stiff', 'resonant']) {
      const [order, outputs, inputs] = [6, 3, 3].map((most) => random.integer(1, most));
      const model = stableModel(random, { time, kind, order, outputs, inputs });
      const [rounded, exact] = [norm(model), norm(exactValues(model))];
      const [low, high] = exact.enclosure.map(rationalToNumber);
      expect(low <= rounded.hinf && rounded.hinf <= high).toBe(true);
      expect(rounded.h2 / exact.h2).toBeCloseTo(1, 6);
    }
  });
});

it('refuses a field without a boundary', () => {
  expect(() => norm(system('1/(s+1)', { field: 'GF(5)' }))).toThrow(/real numbers/);
});

describe('the checks of norm', () => {
  const G = system('1/(s^2+0.2*s+1)');
  const right = norm(G);
  it.each([
    [{ hinf: 5 }, /hinf is the peak/],
    [{ peak: { ...right.peak, frequency: 1 } }, /reached/],
    [{ peak: { value: 1, frequency: 0 } }, /no sample/],
    [{ stable: false, hinf: null }, /verdict/],
    [{ h2: 1.5812 }, /Gramian/],
    [{ h2Squared: Q.one }, /Gramian/],
    [{ dcGain: right.dcGain.neg() }, /at rest/],
    [{ enclosure: [Q.one, right.enclosure[1]] }, /enclosure/],
  ])('notice a spoiled answer %#', (change, name) => {
    expect(failed(checkNorm(G, { ...right, ...change }, {})).join()).toMatch(name);
  });
});
