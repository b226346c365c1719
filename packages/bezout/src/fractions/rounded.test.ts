import { R, stateSpace } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { fraction } from './fraction.js';

it('keeps the zero of a double integrator, whose poles set no unit of time', () => {
  const system = stateSpace(R, { A: '[0 0; -100 0]', B: '[100; 100]', C: '[4e-3 -2e-3; -20 10]' });
  const { Nr, Dr } = fraction(system);
  expect(Dr.get(0, 0).coefficients).toEqual([0, 0, 1]);
  expect(Nr.get(0, 0).coefficients).toEqual([expect.closeTo(20, 10), expect.closeTo(0.2, 10)]);
});
