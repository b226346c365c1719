import { plugin } from '@polymat/pinverse';
import { execute, Registry } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { writeOutcome } from './write-outcome.js';

const outcome = execute(new Registry([plugin]), 'pinv', { A: '[1, s^2]', adjoint: 'conjugate' });

it.each([
  ['latex', String.raw`s^{2} \overline{s}^{2} + 1`],
  ['matlab', 'exceptional = @(s) s^2*conj(s)^2 + 1;'],
  ['python', 'exceptional = s**2*sp.conjugate(s)**2 + 1'],
  ['mathematica', 'exceptional = s^2*Conjugate[s]^2 + 1;'],
  ['maple', 'exceptional := s^2*conjugate(s)^2 + 1:'],
] as const)('%s writes the conjugate of a letter as its own function', (format, line) => {
  const text = String(writeOutcome(outcome, format));
  expect(text).toContain(line);
  expect(text).not.toMatch(/\bconj\b(?!\()/);
});
