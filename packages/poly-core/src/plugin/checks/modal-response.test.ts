import { expect, it } from 'vitest';
import {
  checkResponseAmongModes,
  checkSameSystem,
  R,
  stateSpace,
  transferOf,
} from '../../index.js';

const model = stateSpace(R, {
  A: '[-1, 0; 0, -2]',
  B: '[1, 0; 0, 1e-9]',
  C: '[1, 0; 0, 1]',
  D: '[0, 0; 0, 0]',
});

it('accepts the transfer matrix of the model', () => {
  expect(checkResponseAmongModes('', model, transferOf(model)).holds).toBe(true);
});

it('notices a lost channel in a small unit', () => {
  const cut = stateSpace(R, { A: '[-1]', B: '[1, 0]', C: '[1; 0]' });
  expect(checkSameSystem('', model, cut).holds).toBe(false);
  expect(checkResponseAmongModes('', model, cut).holds).toBe(false);
});
