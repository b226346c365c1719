import {
  execute,
  feedback,
  GF,
  Q,
  Qi,
  R,
  rational,
  Registry,
  stateSpace,
  system,
  timebaseOf,
  transferOf,
  transferMatrix,
} from '@polymat/poly-core';
import { rootTwoField } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { arSolve, drazin, inverse, laurent, modelMatch, pinv, plugin, solve } from './index.js';

const refusal = (code, words = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(words) });
const SAMPLED = { time: 'discrete', sampleTime: 0.1 };

describe.each([Q, R])('a system value in $name', (field) => {
  const value = system('[1/(z - 2), 1; 0, 1/z]', { field, sampleTime: 0.1 });

  it.each([
    ['transfer matrix', value],
    ['model', value.toStateSpace()],
    ['design', { controller: value }],
  ])('as a %s has inverses in its time', (_, G) => {
    for (const X of [inverse(G).inverse, pinv(G).pinv, drazin(G).drazin]) {
      expect(timebaseOf(X)).toEqual(SAMPLED);
      const at = X.evaluate(field.fromInteger(3)).entries.map((a) => Number(field.format(a)));
      expect(at).toEqual([1, -3, 0, 3].map((x) => expect.closeTo(x, 10)));
    }
    expect(laurent(G).leadingPower).toBe(2);
  });
});

it('gives the realization of an inverse the time of the matrix', () => {
  const { realization } = inverse(system('z - 2', SAMPLED), { method: 'state-space' });
  expect(realization.A.timebase).toEqual(SAMPLED);
});

it('reads plain values exactly where no argument has a field', () => {
  expect(`${pinv([[0.1, 0]]).pinv}`).toBe('[10; 0]');
  expect(`${inverse('[s, i; 0, 1]').inverse.get(0, 1).numerator}`).toBe('-i');
  expect(
    drazin([
      [0, 1],
      [0, 0],
    ]).index,
  ).toBe(2);
  expect(solve(2, system('s', { field: GF(7) })).X.toString()).toBe('[4*s]');
  expect(() => pinv(undefined)).toThrow(refusal('bad-input'));
});

describe('solve', () => {
  it('takes plain values, and the time of whichever operand has one', () => {
    const { X } = solve(
      system([
        [2, 0],
        [0, 4],
      ]),
      system('[z; 1]', SAMPLED),
      { B: 0.5 },
    );
    expect(X.toString('z')).toBe('[z; 1/2]');
    expect(timebaseOf(X)).toEqual(SAMPLED);
    expect(`${solve(system('[s, 0; 0, 1]'), [[1], ['1/3']]).X}`).toBe('[1/s; 1/3]');
  });

  it('refuses systems of two times, and leaves bare matrices without one', () => {
    expect(() => solve(system('1/s'), system('1/z'))).toThrow(
      refusal('bad-input', /A is in continuous time, and C is in discrete/),
    );
    const { X } = solve(transferMatrix(Q, 's'), transferMatrix(Q, 'z^2'));
    expect(`${X}`).toBe('[s]');
    expect(() => timebaseOf(X)).toThrow(refusal('bad-input'));
  });
});

describe('modelMatch', () => {
  const G = system('1/(z - 2)', SAMPLED);

  it('gives a result that closes the loop', () => {
    const loop = feedback(G, modelMatch(G, '1/(z - 1/2)'));
    expect([`${loop}`, loop.sampleTime]).toEqual(['[1/(z - 1/2)]', 0.1]);
  });

  it('stands for F, and not for the feedforward K', () => {
    const result = modelMatch(G, '2/z', { structure: 'feedback-and-feedforward' });
    expect(transferOf(system(result)).equals(result.F)).toBe(true);
    expect(`${feedback(G, result).mul(result.K)}`).toBe('[2/z]');
  });

  it('takes the time of H where the plant has none', () => {
    expect(timebaseOf(modelMatch(stateSpace(Q, { A: 2, B: 1, C: 1 }), G).F)).toEqual(SAMPLED);
  });

  it('refuses an H of another time, unless the time is given', () => {
    expect(() => modelMatch(G, '1/s')).toThrow(
      refusal('bad-input', /the plant is in discrete.*H is in continuous/),
    );
    expect(() => modelMatch(G, system('1/z', { sampleTime: 1 }))).toThrow(refusal('bad-input'));
    expect(timebaseOf(modelMatch(G, '1/s', { sampleTime: 0.1 }).F)).toEqual(SAMPLED);
  });
});

describe('arSolve', () => {
  it('takes a system value and plain initial values', () => {
    expect(`${arSolve(system('s^2 + 1'), [1, '1/2']).solution}`).toBe('[(s + 1/2)/(s^2 + 1)]');
    expect(`${arSolve(system('s + 1'), 0.1).forcing}`).toBe('[1/10]');
  });

  it('refuses a matrix in z as the command does, and a rational one', () => {
    expect(() => arSolve(system('z + 1'), 1)).toThrow(refusal('bad-input', /continuous/));
    expect(arSolve(system('z + 1'), 1, { time: 'continuous' }).modes).toHaveLength(1);
    expect(() => arSolve(system('1/s'), 1)).toThrow(refusal('bad-input', /polynomial/));
    expect(() => arSolve(system('s', { field: Qi }), 1)).toThrow(refusal('unsupported-field'));
  });
});

it.each([Q, Qi, R, GF(7)])('takes any plain value for a letter in $name', (field) => {
  const A = transferMatrix(field, '[s, 0]');
  for (const s of [2, 2n, '2', rational(2n)])
    expect(pinv(A, { at: { s } }).pinv.equals(transferMatrix(field, '[1/2; 0]'))).toBe(true);
});

it.each([
  ['method', (A) => inverse(A, { metod: 'auto' })],
  ['count', (A) => laurent(A, { cout: 2 })],
  ['adjoint', (A) => pinv(A, { adjont: 'conjugate' })],
  ['at', (A) => drazin(A, { At: {} })],
  ['B', (A) => solve(A, A, { b: A })],
  ['time', (A) => arSolve(A, 1, { tiem: 'continuous' })],
  ['structure', (A) => modelMatch(A, A, { structur: 'feedback' })],
])('refuses a misspelt %s', (meant, call) => {
  expect(() => call(system('s'))).toThrow(refusal('bad-input', new RegExp(`mean ${meant}`)));
});

describe('in an outside field', () => {
  const field = rootTwoField();
  const registry = new Registry([
    plugin,
    { name: 'outside', contract: 1, fields: [{ name: field.name, resolve: () => field }] },
  ]);
  const run = (command, request) =>
    execute(registry, command, { field: field.name, ...request }).result;
  const expectMatrix = (X, text) => expect(`${X}`).toBe(`${transferMatrix(field, text)}`);
  const A = '[s, sqrt2; sqrt2, s]';

  it.each(['auto', 'leverrier', 'state-space'])('inverts by %s', (method) => {
    expectMatrix(run('inverse', { A, method }).inverse, '[s, -sqrt2; -sqrt2, s]/(s^2 - 2)');
  });

  it.each(['auto', 'leverrier'])('gives generalized inverses by %s', (method) => {
    expectMatrix(run('pinv', { A: '[s, sqrt2]', method }).pinv, '[s; sqrt2]/(s^2 + 2)');
    expectMatrix(run('drazin', { A: '[sqrt2, s; 0, 0]', method }).drazin, '[sqrt2, s; 0, 0]/2');
    expect(run('laurent', { A, method }).leadingPower).toBe(-1);
  });

  it('substitutes, conjugates and solves equations', () => {
    expect(run('pinv', { A, at: { s: 'sqrt2' } }).rank).toBe(1);
    expect(run('pinv', { A: '[s, sqrt2]', adjoint: 'conjugate' }).rank).toBe(1);
    expectMatrix(run('solve', { A, C: '[s; sqrt2]' }).X, '[1; 0]');
    expectMatrix(run('model-match', { G: '1/s', H: '1/(s + sqrt2)' }).F, 'sqrt2');
  });

  it.each([
    ['inverse', { method: 'interpolation' }],
    ['pinv', { method: 'dft' }],
    ['drazin', { method: 'dft' }],
    ['ar-solve', { initial: '[1; 0]' }],
  ])('%s refuses what needs rational numbers', (command, request) => {
    expect(() => run(command, { A, ...request })).toThrow(refusal('unsupported-field', /rational/));
  });

  it('goes by capabilities, whatever the name is', () => {
    const P = transferMatrix({ ...Q, name: 'Rationals' }, 's + 1');
    expect(`${inverse(P, { method: 'interpolation' }).inverse}`).toBe('[1/(s + 1)]');
    expect(arSolve(P, 1).modes[0].pole.re).toBe(-1);
  });
});
