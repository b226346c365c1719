import {
  eigenvalues,
  execute,
  matrix,
  Matrix,
  polynomial,
  polynomialMatrix,
  qr,
  R,
  Registry,
  seededRandom,
} from '@polymat/poly-core';
import { ORDINARY_MODELS } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { plugin } from '../plugin.js';

const registry = new Registry([plugin]);
const run = (name: string, request: object) => execute(registry, name, { field: 'R', ...request });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const M = (text: string) => matrix(R, text);

const PLANT = { A: '[-1, 0; 0, -3]', B: '[1; 1]', C: '[1, 1]' };
const HIDING = { A: '[-1, 0, 0; 0, -2, 0; 0, 0, -3]', B: '[1; 0; 1]', C: '[1, 1, 1]' };
const SEQUENCE = [2, 1.3, 0.89, 0.637, 0.4721, 0.35893].map((term) => [[term]]);
const POINTS = [0, 1, 2, 3, 5, 7];

const withoutState = ({ A, B, C, order }) => ({
  A: A.sliceRows(1).sliceColumns(1),
  B: B.sliceRows(1),
  C: C.sliceColumns(1),
  order: order - 1,
});
const withIdleState = ({ A, B, C, order }) => ({
  A: A.directSum(M('[-7]')),
  B: B.above(M('[0]')),
  C: C.beside(M('[1]')),
  order: order + 1,
});
const withMovedPoles = ({ A }) => ({ A: A.scale(1.1) });
const OF_MODELS = [withoutState, withIdleState, withMovedPoles];
const scaled = (terms) => ({ markov: terms.map((term, k) => term.scale(k === 2 ? 1.0001 : 1)) });
const OF_TERMS = [
  ({ markov }) => ({ markov: markov.slice(1) }),
  ({ markov }) => ({ markov: [...markov, markov[0]] }),
  ({ markov }) => scaled(markov),
];
const unreached = (degree: number, text: string) => () => ({
  degree,
  controllable: degree === 3,
  minimal: degree === 3,
  controllabilityIndices: [degree],
  uncontrollablePolynomial: polynomial(R, text),
});

/** A command, a request, and answers with something missing, spare and moved. */
const SPOILED = [
  ['realize', PLANT, OF_MODELS],
  ['realize', { G: '(s + 2)/((s + 1)*(s + 3.0000000000000004))' }, OF_MODELS],
  ['minimality', HIDING, [unreached(3, '1'), unreached(1, '(s+2)*(s+3)'), unreached(2, 's + 2.2')]],
  ['markov', { ...PLANT, count: 4 }, OF_TERMS],
  ['markov', { G: '1/(z - 0.5)', count: 4 }, OF_TERMS],
  ['realize-markov', { markov: SEQUENCE }, OF_MODELS],
  [
    'realize-samples',
    { points: POINTS, values: POINTS.map((s) => [[1 / (s + 1) + 1 / (s + 9)]]) },
    OF_MODELS,
  ],
  [
    'essential-polynomials',
    { markov: [1, 1, 2, 3, 5].map((term) => [[term]]) },
    [
      ({ R: P }) => ({ R: P.sliceColumns(1) }),
      ({ R: P }) => ({ R: P.selectColumns([0, 0]) }),
      ({ R: P }) => ({ R: P.add(polynomialMatrix(R, '[0.2, 0]')) }),
    ],
  ],
] as const;

describe.each([undefined, 1e-3])('at the tolerance %s', (tolerance) => {
  it.each(SPOILED)('the checks of %s reject spoiled answers', (name, request, spoilers) => {
    const { command, input, result, settings } = run(name, { ...request, tolerance });
    const passes = (spoil) =>
      command.verify(input, { ...result, ...spoil(result) }, settings).every(({ holds }) => holds);
    expect(passes(() => ({}))).toBe(true);
    expect(spoilers.map(passes)).toEqual([false, false, false]);
  });
});

it.each(Object.keys(ORDINARY_MODELS))('realizes models of the family %s as Q does', (family) => {
  for (const seed of [1, 2, 3]) {
    const request = ORDINARY_MODELS[family](seededRandom({ seed }));
    const exact = run('realize', { ...request, field: 'Q' });
    for (const options of [{}, { form: 'controller' }]) {
      const rounded = run('realize', { ...request, ...options });
      expect(rounded.result.order).toBe(exact.result.order);
      expect(codesOf(rounded)).toEqual(codesOf(exact));
      // After a second try every check would have a residual.
      expect(rounded.checks[0].residual).toBeUndefined();
    }
  }
});

it('realizes poles of high multiplicity', () => {
  const G = '[1/(s+1)^20, 2/(s+1)^19; 1/(s+1), 1/((s+1)^2*(s+2))]';
  const outcome = run('realize', { G });
  expect(outcome.result.order).toBe(run('realize', { G, field: 'Q' }).result.order);
  expect(outcome.warnings).toEqual([]);
  expect(run('realize', { G: '(s+2)^19/(s+1)^20' }).result.order).toBe(20);
});

describe('a rotated model with a hidden mode', () => {
  const random = seededRandom({ seed: 5 });
  const { Q } = qr(Matrix.build(R, 6, 6, () => random.normal()));
  const modes = [-0.01, -0.1, -1, -10, -100, 0];
  const model = {
    A: Q.mul(Matrix.diagonal(R, modes)).mul(Q.transpose()).toArray(),
    B: Q.mul(M('[1; 1; 1; 1; 1; 0]')).toArray(),
    C: M('[1, 1, 1, 1, 1, 1]').mul(Q.transpose()).toArray(),
  };

  it.each([
    {},
    { method: 'ho-kalman' },
    { method: 'essential' },
    { form: 'observer' },
    { descriptor: true },
  ])('loses it, with both warnings, in realize %j', (options) => {
    const outcome = run('realize', { ...model, ...options });
    expect(eigenvalues(outcome.result.A).map(({ re }) => re)).toEqual(
      [-100, -10, -1, -0.1, -0.01].map((mode) => expect.closeTo(mode, 8)),
    );
    expect(codesOf(outcome)).toEqual(['unstable-cancellation', 'near-cancellation']);
  });

  it('is not minimal', () => {
    const outcome = run('minimality', model);
    expect(outcome.result).toMatchObject({ degree: 5, controllable: false, observable: true });
    expect(codesOf(outcome)).toEqual(['unstable-cancellation', 'near-cancellation']);
  });
});

it('expands a multiple pole without the errors of its recurrence', () => {
  const { markov } = run('markov', { G: 'z^9/(z - 0.999)^10', count: 40 }).result;
  // Term k is 0.999^(k − 1) times the binomial coefficient (k + 8 over 9).
  expect(markov[39].get(0, 0) / (0.999 ** 39 * 1677106640)).toBeCloseTo(1, 13);
});
