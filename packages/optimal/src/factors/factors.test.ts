import { eigenvalues, frequencyResponse, Q, R, system } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkInnerOuter, checkNormalizedFraction } from '../checks/factors.js';
import { seededPlant } from '../synthesis/plants.fixtures.js';
import { innerOuter } from './inner-outer.js';
import { normalizedFraction } from './normalized.js';

const failed = (checks) => checks.filter(({ holds }) => !holds).map(({ name }) => name);
const sizeAt = (G, point) => Math.abs(frequencyResponse(G, [point])[0].get(0, 0).re);

describe.each([Q, R])('innerOuter in $name', (field) => {
  it.each([
    ['(s-1)/((s+2)*(s+3))', '(s+1)/((s+2)*(s+3))', 1],
    ['(s^2-s+4)*(s+7)/(s+1)^7', '(s^2+s+4)*(s+7)/(s+1)^7', 2],
    ['1/((s+1e-3)*(s+1)*(s+1e4))', '1/((s+1e-3)*(s+1)*(s+1e4))', 0],
    ['[3; 4]', '5', 0],
    ['[1/(s+1); s/(s+1)]', '1', 1],
    ['(z-2)/(z^2*(z-1/2))', '2', 3],
  ])('finds the outer factor of %s', (text, wanted, order) => {
    const G = system(text, { field });
    const factors = innerOuter(G);
    expect(sizeAt(factors.outer, 3) / sizeAt(system(wanted), 3)).toBeCloseTo(1, 7);
    expect(factors.inner.A.rows).toBe(order);
    expect(failed(checkInnerOuter(G, factors))).toEqual([]);
  });

  it('takes columns whose leading terms are dependent', () => {
    const G = system('[1/(s+1), 2/(s+3); 1/(s+1), 2/(s+1)]', { field });
    expect(failed(checkInnerOuter(G, innerOuter(G)))).toEqual([]);
  });

  it.each([
    ['1/(s-1)', /stable, but has the mode 1/],
    ['[1/(s+1), 1/(s+2)]', /column rank.*input 2/],
    ['[1/z, 2/z; 1, 2]', /column rank/],
    ['(s^2+4)/(s+1)^3', /zero at 0 ± 2i/],
    ['(z+1)/z', /zero at -1/],
  ])('refuses %s', (G, message) => {
    expect(() => innerOuter(system(G, { field }))).toThrow(message);
  });
});

describe('normalizedFraction', () => {
  it('has the poles of the spectral factor', () => {
    const { N, M } = normalizedFraction(system('1/(s-1)'));
    expect(eigenvalues(M.A)[0].re).toBeCloseTo(-Math.SQRT2, 12);
    expect(sizeAt(N, 0)).toBeCloseTo(Math.SQRT1_2, 12);
  });

  it('leaves out a hidden mode that is not stable, and says so', () => {
    const G = system({ A: '[2, 0; 0, -1]', B: '[0; 1]', C: '[1, 1]' });
    const { N, warnings } = normalizedFraction(G);
    expect([N.A.rows, warnings[0].message]).toEqual([1, expect.stringMatching(/mode 2/)]);
  });

  it('holds on seeded plants, whose stable N has an inner and an outer factor', () => {
    const shapes = fc.tuple(
      fc.nat(4),
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1, max: 3 }),
    );
    const [times, sides] = [
      fc.constantFrom('continuous', 'discrete'),
      fc.constantFrom('left', 'right'),
    ];
    const property = fc.property(fc.nat(), shapes, times, sides, (seed, shape, time, side) => {
      const G = seededPlant(seed, shape, time);
      const factors = normalizedFraction(G, { side });
      expect(failed(checkNormalizedFraction(G, side, factors))).toEqual([]);
      if (shape[1] < shape[2]) return;
      expect(failed(checkInnerOuter(factors.N, innerOuter(factors.N)))).toEqual([]);
    });
    fc.assert(property, { seed: 19, numRuns: 25 });
  });
});

describe('the checks', () => {
  const model = (text) => system<number>(text, { field: R }).toStateSpace();

  it.each([
    ['1', '(s-1)/(s+2)', /unstable zero/],
    ['2*(s-1)/(s+1)', '(s+1)/(2*s+4)', /inner~/],
    ['(s-1)/(s+1)', '(s+1)/(s+3)', /G = /],
    ['(s+2)/(s-2)', '1', /stable/],
  ])('refuse the factors %s and %s', (inner, outer, name) => {
    const factors = { inner: model(inner), outer: model(outer) };
    expect(failed(checkInnerOuter(system('(s-1)/(s+2)'), factors)).join()).toMatch(name);
  });

  it.each([
    ['1/(s+2)', 's/(s+2)', /= I/],
    ['s/(s+1)', '1/(s+1)', /G \* M/],
    ['1/(s-1)', 's/(s-1)', /stable/],
  ])('refuse the fraction of %s and %s', (N, M, name) => {
    const factors = { N: model(N), M: model(M), warnings: [] };
    expect(failed(checkNormalizedFraction(system('1/s'), 'right', factors)).join()).toMatch(name);
  });
});
