// Inputs on which public bug trackers record a wrong answer or a crash of another tool.
import { execute, polynomial, R, tabulate, toAnswer } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { ask, registry } from '../src/questions/ask.js';

it.each(['Q', 'R'])('gives five outputs with one fourfold pole five states, in %s', (field) => {
  const G = '[1/s; 1; s; s^2; s^3]/(s - 1)^4';
  expect(ask({ command: 'realize', G, field })).toMatchObject({ order: 5 });
});

it.each(['Q', 'R'])('counts the integrator of each channel, in %s', (field) => {
  expect(ask({ command: 'poles-zeros', G: '[1/s, 0; 0, 1/s]', field })).toMatchObject({
    polePolynomial: 's^2',
    zeros: [],
    rank: 2,
    stable: false,
  });
});

it.each(['Q', 'R'])('counts the poles of equal improper entries once, in %s', (field) => {
  const G = '[1, 1]*(s^5 - 2*s^4 - 2*s^3 - 2*s^2 - 3*s)/(s^3 + s^2 - 16*s - 16)';
  expect(ask({ command: 'mcmillan-degree', G, field })).toMatchObject({
    degree: 4,
    finiteDegree: 2,
  });
});

it('takes no rounding noise for zeros of a motor', () => {
  const motor = { A: '[0 1 0; 0 0 10000; 0 -1 -1000]', B: '[0; 0; 1000]', C: '[1 0 0]' };
  expect(ask({ command: 'poles-zeros', ...motor, field: 'R' })).toMatchObject({
    zeros: [],
    invariantZeros: [],
    rank: 1,
  });
});

it('finds a pole at +6.5e-17 among entries of ten orders of magnitude, and warns', () => {
  const { result, warnings } = toAnswer(
    execute(registry, 'poles-zeros', {
      A: `[0, 2.778983834717109e8, 1.4122312296634873e6, 0; 0, 0, 0, 0.037848975765016724;
        0, 24.837541148074962, 0.12622006230897712, 0;
        0, -4.620724819774693, -0.023481719514324866, -0.6841991610512456]`,
      B: `[-5.042589978197361e8, 0; 0, 0; -45.068824982602656, 0;
        8.384511049369085, 54.98555939873381]`,
      C: '[0, 0, 0.954929658551372, 0]',
    }),
  );
  expect(result).toMatchObject({ stable: false, zeros: [], outputDecouplingPolynomial: 's' });
  expect(result.poles[2].re.toPrecision(2)).toBe('6.5e-17');
  expect(warnings.map(({ code }) => code).sort()).toEqual(['fragile', 'unstable-cancellation']);
});

it('keeps a constant entry of a transfer matrix constant', () => {
  const model = {
    A: '[-2 0 0 0; 0 -5 -3 0; 0 2 0 0; 0 0 0 -5]',
    B: '[1 0; 0 1; 0 0; 0 1]',
    C: '[-1 1 0.5 0; 0 0 0 1]',
    D: '[1 0; 1 0]',
  };
  expect(ask({ command: 'transfer', ...model }).G).toEqual([
    ['(s + 1)/(s + 2)', '(s + 1)/(s^2 + 5*s + 6)'],
    ['1', '1/(s + 5)'],
  ]);
});

it('realizes four lags with four states', () => {
  const G = '[12.8/(16.7*s + 1), -18.9/(21*s + 1); 6.6/(10.9*s + 1), -19.4/(14.4*s + 1)]';
  expect(ask({ command: 'realize', G, field: 'R' })).toMatchObject({ order: 4 });
});

it('sorts repeated poles and a triple zero along the diagonal', () => {
  const G = '[1/(s + 1)^2, 1; -1, -1]*s/(s + 2)^2';
  expect(ask({ command: 'smith-mcmillan', G })).toMatchObject({
    numerators: ['s', 's^2'],
    denominators: ['s^4 + 6*s^3 + 13*s^2 + 12*s + 4', 's + 2'],
  });
});

it('puts the zero row of a Popov form last', () => {
  const A = '[1, 2, 3, s; s, 2*s, 3*s, s^2; s, s^2 + 1, s^3 + s^2, s^4 + s^2 + 1]';
  expect(ask({ command: 'popov', A }).P).toEqual([
    ['1/2*s^3', 's^3 - 1/2*s^2 + s - 1/2', 's^3 - 1/2*s^2 + 3/2*s', '-1/2'],
    ['1', '2', '3', 's'],
    ['0', '0', '0', '0'],
  ]);
});

it.each(['Q', 'R'])('gives a pencil of rank 2 the determinant 0, in %s', (field) => {
  const A = tabulate(5, (i) => tabulate(5, (j) => `${i}*s + ${j}`));
  expect(ask({ command: 'det', A, field })).toEqual({ det: '0' });
});

it('sees the zeros that unexpanded Gaussian entries hide', () => {
  const [u, v] = ['(1 - i)', '(-1 - i)'];
  const [first, second] = [u, v].map((x) => `(${x}^2 - 2)*${x} + 4*i`);
  const A = [
    [first, `${u}^2 - 2 - 2*i*${v}`, `${u}^2 - 6 - 2*i*${v}`, '6*i - 2'],
    [`4 - 2*${v}^2 + 4*i*${u}`, second, '4 + 12*i', `6 - ${v}^2 + 2*i*${u}`],
    [0, 0, second, `2 - ${v}^2 + 2*i*${u}`],
    [0, 0, `2*${u}^2 - 4 - 4*i*${v}`, first],
  ];
  expect(ask({ command: 'rank', A })).toEqual({ rank: 2 });
});

it('inverts a resolvent with decimals in R', () => {
  const A = 's*eye(3) - [0.3 0.06 0.22; 0.46 0.48 0.41; 0.14 0.39 0.64]';
  const { determinant } = ask({ command: 'inverse', A, field: 'R' });
  expect(polynomial(R, determinant).coefficients).toEqual(
    [-0.054654, 0.4249, -1.42, 1].map((coefficient) => expect.closeTo(coefficient, 12)),
  );
});

it('finds a double root among decimals', () => {
  expect(ask({ command: 'roots', p: 's^3 - 6*s^2 + 11.25*s - 6.25' }).roots).toMatchObject([
    { exact: '1', multiplicity: 1 },
    { exact: '5/2', multiplicity: 2 },
  ]);
});

it('finds a common factor behind remainders that outgrow machine integers', () => {
  const A = '(7*s - 1)*(4*s + 3)^2*(s^2 + 5*s + 13)^5';
  const B = '(4*s + 3)*(s^3 - s - 1)^3*(s - 2)^2';
  expect(ask({ command: 'gcd', A, B })).toMatchObject({ R: [['s + 3/4']], indices: [12] });
});
