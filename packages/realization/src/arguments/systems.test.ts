import {
  C,
  execute,
  GF,
  matrix,
  polynomialMatrix,
  Q,
  Qi,
  R,
  Registry,
  series,
  stateSpace,
  system,
  timebaseOf,
  transferMatrix,
  transferOf,
} from '@polymat/poly-core';
import { rootTwoField } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { refusal } from '../fitting/plants.fixtures.js';
import {
  descriptorModel,
  essentialPolynomials,
  jacobson,
  markov,
  minimality,
  numericalNullSpace,
  numericalRank,
  plugin,
  realize,
  realizeMarkov,
  realizeSamples,
} from '../index.js';

const SAMPLED = { time: 'discrete', sampleTime: 0.1 };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('the time of a system', () => {
  const names = { inputNames: ['valve'], outputNames: ['level', 'flow'] };
  const G = system('[1/(z - 0.5); z/(z + 0.25)]', { ...SAMPLED, ...names });

  it.each([
    {},
    { method: 'ho-kalman' },
    { method: 'essential' },
    { method: 'smith-mcmillan' },
    { form: 'observer' },
    { descriptor: true },
  ])('stays with the model of realize, as the names do: %j', (options) => {
    expect(system(realize(G, options))).toMatchObject({ ...SAMPLED, ...names });
  });

  it.each([Q, R])('passes through the Markov parameters in $name', (field) => {
    const { D, markov: terms } = markov(system(G, { field }), 6);
    expect(timebaseOf(realizeMarkov(terms, { D }))).toEqual(SAMPLED);
    expect(timebaseOf(realizeMarkov(terms, { time: 'continuous' })).time).toBe('continuous');
  });

  it('is an option for measured data', () => {
    expect(timebaseOf(realizeMarkov([1, 0.5, 0.25], SAMPLED))).toEqual(SAMPLED);
    expect(timebaseOf(realizeSamples([1, 2, 4], [1, 0.5, 0.25], SAMPLED))).toEqual(SAMPLED);
  });

  it('stays with a descriptor model', () => {
    const model = descriptorModel({ proper: G, improper: '[z; 0]' });
    expect(timebaseOf(model)).toEqual(SAMPLED);
    expect(transferOf(model).equals(G.add(system('[z; 0]')).G)).toBe(true);
  });

  it.each([realize, minimality])('decides which hidden mode is stable', (run) => {
    const request = { A: '[-2, 0; 0, 0.5]', B: '[0; 1]', C: '[1, 1]', sampleTime: 0.1 };
    const model = stateSpace(Q, request);
    expect(codes(run(model))).toEqual(['unstable-cancellation']);
    expect(codes(execute(new Registry([plugin]), run.name, request))).toEqual(codes(run(model)));
    expect(codes(run(model, { time: 'continuous' }))).toEqual([]);
  });
});

describe('what stands for a system', () => {
  it('remembers a mode that an interconnection hid', () => {
    const model = realize(series(system('1/(s - 1)'), system('(s - 1)/(s + 1)')));
    expect([model.order, codes(model)]).toEqual([1, ['unstable-cancellation']]);
    expect(codes(minimality(model))).toEqual(['unstable-cancellation']);
  });

  it('takes a design for its controller', () => {
    expect(realize({ K: transferMatrix(Q, '1/s^2') }).order).toBe(2);
  });

  it.each([realize, minimality, (G) => markov(G, 2)])('refuses delays', (run) => {
    expect(() => run(system('exp(-s)/(s + 1)'))).toThrow(/delay/);
    expect(() => run([1])).toThrow(refusal('bad-input'));
  });
});

describe('plain values', () => {
  it('are exact, unless a field is given', () => {
    expect(transferOf(realizeMarkov([1, 0.1, '1/100'], { D: 2 })).toString()).toBe(
      '[(2*s + 4/5)/(s - 1/10)]',
    );
    expect(realizeMarkov([1, 0.5, 0.25, 0.126], { field: R, order: 1 }).A.get(0, 0)).toBeCloseTo(
      0.5,
    );
    expect(essentialPolynomials([1, 2, 4]).indices).toEqual([1, 3]);
    expect(jacobson('[0, 1; -1, 0]').elementaryDivisors).toHaveLength(1);
    expect(jacobson('[0, 1; -1, 0]', { field: GF(5) }).elementaryDivisors).toHaveLength(2);
  });

  it('are read in the field of a matrix beside them', () => {
    expect(realizeMarkov([1, matrix(R, '0.5'), 0.25], { D: [[1]] }).A.field).toBe(R);
    const values = ['1', '0.5', '0.25'].map((text) => matrix(Q, text));
    expect(transferOf(realizeSamples([0, '1', 3], values)).toString()).toBe('[1/(s + 1)]');
  });

  it('may be complex points', () => {
    const [points, values] = [
      ['i', { re: 0, im: 2 }],
      ['1/(1 + i)', '0.2 - 0.4*i'],
    ];
    expect(realizeSamples(points, values).A.equals(matrix(Qi, '-1'))).toBe(true);
    expect(realizeSamples(points, values, { field: C }).A.get(0, 0).re).toBeCloseTo(-1, 10);
  });

  it('are doubles for a numerical rank', () => {
    expect([1e-3, 1e-9].map((tolerance) => numericalRank('[1, 2; 2, 4.0001]', tolerance))).toEqual([
      1, 2,
    ]);
    expect(numericalNullSpace([[1, 'i']]).field).toBe(C);
    expect(() => numericalRank(matrix(Q, '1'))).toThrow(refusal('unsupported-field'));
  });

  it.each([
    () => realizeMarkov([]),
    () => realizeMarkov('1'),
    () => realizeMarkov([1, null]),
    () => realizeMarkov([1, [[1, 2]]]),
    () => realizeMarkov([matrix(Q, '1'), matrix(R, '1')]),
    () => realizeMarkov([1], { field: 'R' }),
    () => realizeSamples(1, [1]),
    () => realizeSamples([1, 2], [1]),
    () => realizeSamples([{}], [1]),
    () => jacobson(polynomialMatrix(Q, 's')),
    () => descriptorModel({ proper: system('1/s'), improper: '[s, s]' }),
  ])('are refused with a reason where they do not fit: %#', (run) => {
    expect(run).toThrow(refusal('bad-input'));
  });
});

it.each([
  ['descriptor', (options) => realize(system('1/s'), options)],
  ['time', (options) => minimality(system({ A: 1, B: 1, C: 1 }), options)],
  ['method', (options) => markov(system('1/s'), 1, options)],
  ['method', (options) => jacobson(1, options)],
  ['first', (options) => essentialPolynomials([1], options)],
  ['estimateOrder', (options) => realizeMarkov([1], options)],
  ['real', (options) => realizeSamples([1], [1], options)],
])('refuses a misspelt %s, and ignores what resembles no option', (name, run) => {
  expect(() => run({ [`${name}x`]: 1 })).toThrow(`Did you mean ${name}?`);
  expect(() => run({ comment: 1, field: undefined })).not.toThrow();
});

describe('an outside field with an embedding', () => {
  const field = rootTwoField();
  const outside = {
    name: 'outside',
    contract: 1,
    fields: [{ name: field.name, resolve: (name) => (name === field.name ? field : undefined) }],
  };
  const run = (name, request) =>
    execute(new Registry([plugin, outside]), name, { ...request, field: field.name });
  const G = '[1/(s - sqrt2), 1/s; 0, sqrt2/(s + 1)]';
  const terms = ['1', 'sqrt2', '2', '2*sqrt2'];

  it.each([
    ...['kalman', 'ho-kalman', 'essential'].map((method) => ['realize', { G, method }]),
    ['realize', { G, form: 'observer' }],
    ['realize', { G: 'sqrt2*s^2 + 1/s', descriptor: true }],
    ['minimality', { A: '[sqrt2, 0; 0, 1]', B: '[1; 0]', C: '[1, 1]' }],
    ['markov', { G, count: 4 }],
    ['essential-polynomials', { markov: terms }],
    ['realize-markov', { markov: terms }],
    ['realize-markov', { markov: terms, method: 'ho-kalman' }],
    ['realize-samples', { points: '[1, sqrt2, 2]', values: ['1', '1/sqrt2', '1/2'] }],
  ])('serves %s %j', (name, request) => {
    const { checks } = run(name, request);
    expect(checks.length).toBeGreaterThan(0);
    expect(checks.filter(({ holds }) => !holds)).toEqual([]);
  });

  it.each([
    ['jacobson', { A: 'sqrt2' }],
    ['realize', { G, form: 'jacobson' }],
    ['realize', { G, method: 'smith-mcmillan' }],
  ])('cannot factor, and so is refused by %s %j', (name, request) => {
    expect(() => run(name, request)).toThrow(refusal('unsupported-field'));
  });

  it.each([
    ['sqrt2 - 1', ['unstable-cancellation']],
    ['1 - sqrt2', []],
  ])('tells the stability of the hidden mode %s', (mode, expected) => {
    expect(codes(run('minimality', { A: mode, B: '0', C: '1' }))).toEqual(expected);
  });
});
