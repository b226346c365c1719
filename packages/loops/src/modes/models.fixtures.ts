import { Matrix, Q, R, rational, seededRandom, system } from '@polymat/poly-core';
import fc from 'fast-check';
import { expect } from 'vitest';

export const codes = ({ warnings }) => warnings.map(({ code }) => code);
export const failed = (checks) => checks.filter(({ holds }) => !holds).map(({ name }) => name);

export function expectRefusal(work, code, message = /./) {
  expect(work).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}

/** The largest difference of two nested lists, as a share of the largest wanted value. */
export function misfit(found, wanted) {
  const [a, b] = [found, wanted].map((list) => [list].flat(Infinity));
  expect(a).toHaveLength(b.length);
  const largest = (list) => list.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(a.map((value, k) => value - b[k])) / (largest(b) || 1);
}

/** A model that is stable by Gershgorin's theorem. */
export function stableModel({ seed, states, outputs, inputs, discrete = false, exact = true }) {
  const random = seededRandom({ seed });
  const draw = (rows, columns, unit = 10) =>
    Matrix.build(Q, rows, columns, () => rational(random.integer(-9, 9), unit));
  const A = discrete
    ? draw(states, states, 10 * states)
    : draw(states, states).sub(Matrix.identity(Q, states).scale(states));
  const parts = { A, B: draw(states, inputs), C: draw(outputs, states), D: draw(outputs, inputs) };
  return system(parts, { field: exact ? Q : R, ...(discrete && { sampleTime: 0.5 }) });
}

export const shapes = fc.record({
  seed: fc.nat(),
  states: fc.integer({ min: 0, max: 5 }),
  outputs: fc.integer({ min: 1, max: 3 }),
  inputs: fc.integer({ min: 1, max: 3 }),
  discrete: fc.boolean(),
  exact: fc.boolean(),
});

/** Wood and Berry (1973). */
export const woodBerry = () =>
  system('[12.8/(16.7*s+1), -18.9/(21*s+1); 6.6/(10.9*s+1), -19.4/(14.4*s+1)]', {
    delays: '[1, 3; 7, 3]',
  });
