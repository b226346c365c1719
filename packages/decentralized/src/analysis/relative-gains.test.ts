import { R, system } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { checkPairings } from '../checks/pairings.js';
import { pairings } from './pairings.js';

const failed = (G, result) =>
  checkPairings(G, result, 'continuous', {})
    .filter(({ holds }) => !holds)
    .map(({ name }) => name);

function checked(text, options) {
  const G = system(text, options);
  const result = pairings(G);
  expect(failed(G, result)).toEqual([]);
  return result;
}

const WOOD_BERRY = '[12.8/(16.7*s+1), -18.9/(21*s+1); 6.6/(10.9*s+1), -19.4/(14.4*s+1)]';

it('recommends the diagonal pairing of the column of Wood and Berry', () => {
  const result = checked(WOOD_BERRY, { delays: '[1, 3; 7, 3]' });
  expect(result.recommended).toEqual([1, 2]);
  expect(result.pairings.map(({ niederlinski }) => niederlinski.toFraction())).toEqual([
    '6179/12416',
    '-6179/6237',
  ]);
  const rounded = checked(WOOD_BERRY, { delays: '[1, 3; 7, 3]', field: R });
  expect(rounded.pairings[1].relativeGains).toEqual([-6237 / 6179, -6237 / 6179]);
});

it('has a check that notices a wrong recommendation, index or relative gain', () => {
  const G = system('[1, 2; -1, 1]/(s+1)');
  const result = pairings(G);
  const [first, second] = result.pairings;
  expect(result.recommended).toEqual([2, 1]);
  for (const spoil of [
    { recommended: [1, 2] },
    { recommended: null },
    { pairings: [{ ...first, niederlinski: second.niederlinski }, second] },
    { pairings: [{ ...first, relativeGains: second.relativeGains }, second] },
  ])
    expect(failed(G, { ...result, ...spoil })).toHaveLength(1);
});

it('passes over a pairing with a negative index, or with an unstable fixed mode', () => {
  // No pairing is nearer the relative gain array than the diagonal, and its relative gains are positive.
  expect(checked('[2, 3, 3; -1, -1, -2; 1, 3, 1]/(s+1)').recommended).toEqual([1, 3, 2]);
  const triangular = checked('[1/(s-1), 1/(s-2); 0, 1/(s+1)]');
  expect([triangular.recommended, triangular.pairings[1].niederlinski]).toEqual([null, null]);
  expect(checked('[1/s, 1; 0, 1]')).toMatchObject({ rga: null, recommended: null });
});

it.each([undefined, R])('finds the fixed modes of the plant, and none of its delays', (field) => {
  const fixed = (text) =>
    checked(text, { field }).pairings.map(({ fixedPolynomial }) => String(fixedPolynomial));
  expect(fixed('[1/(s+1), exp(-s)/(s-2); 0, 1/(s+3)]')).toEqual(['s - 2', '1']);
  expect(fixed('[1/(s+1), exp(-s)/(s+1)^2; 0, exp(-2*s)/(s-1)]')[1]).toBe('1');
  // The first Padé fraction of this delay has its zero on the pole.
  expect(fixed('exp(-s)/(s-2)')).toEqual(['1']);
});
