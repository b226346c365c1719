import { Q, type Settings } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { contentOf } from './contents.js';
import { detailOf, shorten } from './printing.js';

const settings: Settings = {
  field: Q,
  variable: 's',
  time: 'continuous',
  method: 'auto',
  context: {},
};

it.each([
  ['1.0000000000000002*s^2 - 0.9999999999999998*s + 1', 's^2 - s + 1'],
  ['21*s^3 + 0.1*s^2 + 1.5e-11*s', '21*s^3 + 0.1*s^2 + 1.5e-11*s'],
  ['k1*s + T_1*s^2', 'k1*s + T_1*s^2'],
])('shortens %s', (text, wanted) => {
  expect(shorten(text, detailOf({}, settings)).text).toBe(wanted);
});

it('shows a point as one number', () => {
  expect(contentOf({ re: -1, im: 0.5 }, settings)).toEqual({ kind: 'number', text: '-1 + 0.5*i' });
});
