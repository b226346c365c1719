// Inputs in R on which the trials once found a wrong answer, or a right one withheld.
import { polynomial, R, rationalFunction, seededRandom, tabulate } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { ask } from '../src/questions/ask.js';

const askInR = (command, inputs) => ask({ command, ...inputs, field: 'R' });

it('checks a model away from poles that rounding has moved off the origin', () => {
  expect(askInR('realize', { G: '(s + 0.5)/s^3', form: 'observer' })).toMatchObject({ order: 3 });
});

it.each(['auto', 'hankel'])('allows for the spread of a multiple root, by %s', (method) => {
  expect(askInR('mcmillan-degree', { G: 'eye(4)/(s + 0.3)', method })).toMatchObject({ degree: 4 });
});

it.each(['rank', 'kernel', 'reduce'])('lets no unit of a row or column decide %s', (command) => {
  const A = 'diag([1, 1e-8])*[s + 1, 2; s, 3]*diag([1, 1e-8])';
  expect(askInR(command, { A })).toMatchObject({ rank: 2 });
});

it('finds the degrees of a reduction of many steps, or refuses it', () => {
  const random = seededRandom();
  const entry = (degree) =>
    tabulate(degree + 1, (k) => `${random.integer(-30, 30) / 10}*s^${k}`).join(' + ');
  const square = (at) => `[${tabulate(4, (i) => tabulate(4, (j) => at(i, j))).join('; ')}]`;
  const shear = (sign) => square((i, j) => (sign * (j - i) > 0 ? entry(2) : Number(i === j)));
  const replies = tabulate(12, () => {
    const A = `${shear(1)}*${shear(-1)}*${square((i) => entry(i % 3))}`;
    const reply = askInR('reduce', { A: ask({ command: 'transfer', G: A }).G });
    return String(reply.degrees ?? reply);
  });
  expect(replies.filter((reply) => reply !== '0,0,1,2').length).toBeLessThan(6);
  for (const reply of replies) expect(['0,0,1,2', 'no-convergence']).toContain(reply);
});

it('counts three integrators beside slow zeros', () => {
  const G = '(s + 0.002)*(s + 0.0003)/s^3';
  expect(askInR('analyze', { G })).toMatchObject({ degree: 3 });
});

it('takes no rounding in the inverse of E for a coupling', () => {
  const model = {
    A: '[-0.01, -0.005, -500; -0.005, -0.01, -500; -5e-8, -5e-8, -0.005]',
    B: '[20; 40; 2e-4]',
    C: '[2e-5, 0, 0]',
    E: '[2, 1, 1e5; 1, 2, 1e5; 1e-5, 1e-5, 1]',
  };
  expect(askInR('mcmillan-degree', model)).toMatchObject({ degree: 0 });
});

it('takes no rounding in a model for a hidden mode', () => {
  const model = {
    A: '[-1 2 -1 1 1; 0 0 1 0 0; 3 -8 1 -4 -2; 0 0 0 0 0; 0 0 0 1 -1]',
    B: '[0 1 0 0; 0 0 0 0; 2 0 1 0; 0 1 0 0; -1 -1 -1 0]',
    C: '[1 -1 0 -1 -2; 0 0 0 0 1; 0 0 0 0 0]',
    E: '[1 -1 0 0 -1; -1 2 -1 1 1; 0 0 1 0 -1; 0 0 0 1 0; 0 0 0 -1 1]',
  };
  const options = { method: 'ho-kalman', form: 'observer' };
  expect(askInR('realize', { ...model, ...options })).toMatchObject({ order: 5 });
});

it('realizes a polynomial with inputs in uneven units at the least order', () => {
  const G = '(s + 100)*[1e-8*s, -1e-8, -1e-4*s; 0, 0, 0]';
  expect(askInR('realize', { G, descriptor: true })).toMatchObject({ order: 3 });
});

it('checks a fraction away from a zero that rounding has brought in from infinity', () => {
  const Dl = '[-1e6*s^3 - 25000*s^2 - 100*s + 1, -0.1; -1e6*s^3 - 15000*s^2 + 150*s + 2, -0.1]';
  expect(askInR('bezout', { Dl, Nl: '[-1000*s; 10 - 1000*s]' })).toMatchObject({ order: 2 });
});

it('takes no E for singular because of the units of the states', () => {
  const E = '[0, 0, 1, -0.01; -1e6, 1, -2e6, 2e4; 0, 0, 0, 0.01; 0, 1e-4, -100, 1]';
  const model = { A: E, B: 'eye(4)', C: 'eye(4)', E };
  expect(askInR('fixed-modes', { ...model, pattern: 'ones(4, 4)' })).toMatchObject({ modes: [] });
});

it('keeps a lone zero at the origin on the boundary', () => {
  const G = '[0, 0; 1e12*s^2 + 1e9*s, -1e4*s]';
  expect(askInR('poles-zeros', { G })).toMatchObject({ minimumPhase: false });
});

it('leaves no rounding in the inputs of the finite part of a descriptor model', () => {
  const model = {
    A: '[-2 0 -2 0 0; 0 1 -2 2 0; 0 0 1 0 0; 1 0 0 1 0; -1 0 0 -1 0]',
    B: '[0 1 0; -1 3 -3; 0 0 0; 0 2 -1; 1 -2 3]',
    C: '[-2 0 -2 0 0; 2 0 2 0 0; -1 -1 -1 -1 0]',
    D: '[0 1 0; 0 -1 0; -2 -4 -2]',
    E: '[1 0 1 0 0; 2 -2 1 1 -2; 1 0 -1 1 0; 1 -1 -1 1 -1; -1 2 1 -1 2]',
  };
  expect(askInR('fraction', model)).toMatchObject({ order: 1 });
});

it('gives the transform of a reduction no terms of rounding', () => {
  const A = '(s^2 + 2*s + 2)*[1, -1, 1; s, 0, s + 1; s, -1, s + 1]';
  expect(askInR('inverse', { A, method: 'state-space' }).realization.A).toHaveLength(6);
});

it('interpolates a determinant at its true degree', () => {
  const A = [
    ['s^5 + 4*s^4 + 7*s^3 + 7*s^2 + 4*s + 2', 's^4 + 4*s^3 + 7*s^2 + 6*s + 2'],
    ['s^6 + 5*s^5 + 11*s^4 + 15*s^3 + 12*s^2 + 6*s', 's^5 + 5*s^4 + 11*s^3 + 14*s^2 + 10*s + 4'],
  ];
  const { determinant } = askInR('inverse', { A, method: 'interpolation' });
  expect(polynomial(R, determinant).degree).toBe(6);
});

it('keeps a coefficient that a far circle absorbs', () => {
  const A = `[1, 1, -1; s^4 - s^2 + s - 2, 2*s^4 - 2*s^2 + s - 4, -s^4 + s^2 - s + 2;
    s^3 - 2*s + 1, 2*s^3 - 4*s + 1, -s^3 + 2*s - 1]`;
  const { pinv } = askInR('pinv', { A, method: 'dft' });
  expect(rationalFunction(R, pinv[0][1]).evaluate(1)).toBeCloseTo(1 / 12, 10);
});

it.each(['auto', 'null-space'])(
  'finds the order of an ill-conditioned fraction by %s',
  (method) => {
    const Nr = '[4*s + 1.6, 3*s + 1.1; s + 0.3, s + 0.3]';
    const Dr = `[s^4 - 2*s^3 - s^2 + 4*s, s^4 - 2*s^3 - s^2 + 4*s - 1;
    2*s^4 - 4*s^3 - 2*s^2 + 8*s - 2, 2*s^4 - 4*s^3 - 2*s^2 + 8*s - 3]`;
    expect(askInR('fraction', { Nr, Dr, side: 'left', method })).toMatchObject({ order: 4 });
  },
);
