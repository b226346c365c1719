import { expect, it } from 'vitest';
import {
  C,
  describeSystem,
  exactSystem,
  GF,
  matrix,
  minimalModel,
  minimalPart,
  polynomialMatrix,
  Q,
  R,
  realizeFraction,
  rightCoprimeFraction,
  splitSystem,
  stateSpace,
  system,
  timebaseOf,
  toFloats,
  transfer,
  transferMatrix,
  transferOf,
} from '../../index.js';

const MODEL = { A: [[0.5]], B: [[1]], C: [[2]] };

it.each([
  ['[1/(z + 2)]', ['G']],
  [[['1/(z + 2)']], ['G']],
  [{ A: -2, B: 1, C: 1, time: 'discrete' }, ['A', 'B', 'C', 'D']],
  [{ A: -4, B: 2, C: 1, E: 2, dt: -1 }, ['A', 'B', 'C', 'D', 'E']],
  [{ Nr: 1, Dr: 'z + 2' }, ['Nr', 'Dr']],
  [{ Dl: 'z + 2', Nl: 1, source: 'a book' }, ['Dl', 'Nl']],
  [{ num: [1], den: [1, 2], time: 'discrete' }, ['G']],
  [{ Nr: 1, Dr: polynomialMatrix(Q, 'z + 2') }, ['Nr', 'Dr']],
  [{ A: matrix(Q, -2), B: [[1]], C: '1', time: 'discrete' }, ['A', 'B', 'C', 'D']],
  [{ controller: transferMatrix(Q, '1/(z + 2)') }, ['G']],
])('source %# stays in its form, and reads back from its JSON', (source, names) => {
  const value = system(source);
  for (const same of [value, system(value), system(JSON.parse(JSON.stringify(value)))]) {
    expect(Object.keys(same).filter((name) => /^[A-Z]/.test(name))).toEqual(names);
    expect(same).toMatchObject({ field: Q, time: 'discrete', outputs: 1, inputs: 1 });
    expect(same.toString()).toBe('[1/(z + 2)]');
  }
});

it('takes its time from the options, else from the source, else from the letter', () => {
  expect(system('1/(z + 2)', { time: 'continuous' }).time).toBe('continuous');
  expect(system({ ...MODEL, Ts: 0.1 })).toMatchObject({ time: 'discrete', sampleTime: 0.1 });
  expect(system({ ...MODEL, Ts: 0.1 }, { time: 'discrete' }).sampleTime).toBe(0.1);
  expect(system({ ...MODEL, Ts: 0.1 }, { sampleTime: 2 }).sampleTime).toBe(2);
  expect(timebaseOf(system(system({ ...MODEL, Ts: 0.1 }), { time: 'continuous' }))).toEqual({
    time: 'continuous',
  });
  expect(system(MODEL).time).toBe('continuous');
  expect(system('[1, 2]').time).toBeUndefined();
});

it('hands its time on to every other form', () => {
  const value = system({ ...MODEL, sampleTime: 0.1 });
  const fraction = rightCoprimeFraction(value);
  const { A, B, C } = minimalModel(fraction);
  const heirs = [
    transferOf(value),
    transfer(value),
    fraction,
    realizeFraction(fraction),
    { A, B, C },
    minimalPart(value),
    splitSystem(value).proper,
    exactSystem(system(value, { field: R })),
    stateSpace(Q, { ...MODEL, sampleTime: 0.1 }),
  ];
  for (const heir of heirs) expect(timebaseOf(heir)).toEqual({ time: 'discrete', sampleTime: 0.1 });
});

it('a matrix in z is discrete, and so is what is computed from it', () => {
  const G = transferMatrix(Q, '1/(z + 2)');
  const heirs = [
    G,
    G.mul(G),
    polynomialMatrix(Q, '2').mul(G),
    G.add(1).transpose(),
    transferMatrix(Q, '1').beside(G),
    toFloats(G, R),
    { G },
  ];
  for (const heir of heirs) expect(timebaseOf(heir).time).toBe('discrete');
  expect(timebaseOf(G, { time: 'continuous' }).time).toBe('continuous');
  expect(G).toEqual(transferMatrix(Q, '1/(s + 2)'));
});

it('a product of matrices in s and z is a matrix, but a system only in a given time', () => {
  const mixed = transferMatrix(Q, '1/z').mul(transferMatrix(Q, '1/s'));
  expect(transferOf(mixed).toString()).toBe('[1/s^2]');
  expect(() => system(mixed)).toThrow('in discrete time and in continuous time');
  expect(system(mixed, { time: 'discrete' }).time).toBe('discrete');
});

it('arithmetic on an A makes a matrix of no time', () => {
  const { A, B, C } = system({ ...MODEL, sampleTime: 0.1 });
  expect(timebaseOf({ A: A.sub(1).scale(10), B, C }).time).toBe('continuous');
});

it('is exact, unless a field is given', () => {
  const fieldOf = (...call) => describeSystem(system(...call)).field;
  expect(['1/(s + 0.1)', '1/(s + i)'].map((text) => fieldOf(text).name)).toEqual(['Q', 'Q(i)']);
  expect(fieldOf('k/(s + a)').parameters).toEqual(['a', 'k']);
  expect(fieldOf({ G: '1/s', field: 'GF(5)' }).name).toBe('GF(5)');
  expect(system('sqrt(2)/s', { field: R }).toString()).toBe(`[${Math.SQRT2}/s]`);
  expect(system(system('1/(s + 1/3)'), { field: C }).G.field).toBe(C);
  expect(system(system('1/(s + 1/3)', { field: R }), { field: Q }).toString()).toBe(
    '[1/(s + 1/3)]',
  );
});

it.each([
  [() => system('1/s', { sampletime: 1 }), 'bad-input', 'Did you mean sampleTime?'],
  [() => system({ ...MODEL, sample_time: 1 }), 'bad-input', 'Did you mean sampleTime?'],
  [() => system('1/s', { colour: 1 }), 'bad-input', 'no option colour'],
  [() => system('1/s', { field: 'R' }), 'bad-input', '{ field: R }'],
  [() => system('sqrt(2)/s'), 'unsupported-field', 'Use R or C'],
  [() => system('k/s', { field: R }), 'unsupported-field', 'not in the field R'],
  [() => system('i/s', { field: R }), 'unsupported-field', 'R has no imaginary unit'],
  [() => system(system('1/s'), { field: GF(5) }), 'unsupported-field', 'no meaning in GF(5)'],
  [() => system('1/(q - 1)'), 'parse', 'shift or a derivative'],
  [() => system('1/z', { time: 'continuous', sampleTime: 1 }), 'bad-input', 'means discrete time'],
  [() => system({ A: 1, B: 1 }), 'bad-input', 'lacks C'],
  [() => system('[1/s, 1]', { inputNames: ['u'] }), 'bad-input', 'a list of 2'],
  [() => system(undefined), 'bad-input', 'lacks a system'],
  [() => transferOf('1/s'), 'bad-input', 'A system is needed'],
])('refuses %#', (make, code, message) => {
  expect(make).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(message) }),
  );
});
