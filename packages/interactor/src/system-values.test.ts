import {
  feedback,
  GF,
  Matrix,
  polynomialMatrix,
  Q,
  Qi,
  R,
  series,
  system,
  timebaseOf,
  transferMatrix,
  transferOf,
} from '@polymat/poly-core';
import { rootTwoField } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  checkDecouplability,
  decouplability,
  decouple,
  diagonalPrecompensator,
  interactor,
  interactorFamily,
  interactorFeedback,
  precompensator,
  regularize,
} from './index.js';
import { answer, KASE, refusalOf } from './plants.fixtures.js';

const IN_Z = KASE.replaceAll('s', 'z');
const SAMPLED = { time: 'discrete', sampleTime: 0.1 };
const OF_SYSTEMS = {
  interactor,
  interactorFamily,
  interactorFeedback,
  decouplability,
  diagonalPrecompensator,
  precompensator,
  decouple,
};
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe.each(Object.entries(OF_SYSTEMS))('%s', (_, run) => {
  it('answers a value as it answers its bare form', () => {
    const value = system(IN_Z);
    expect(run(value)).toEqual(run(transferMatrix(Q, IN_Z)));
    expect(run({ controller: value })).toEqual(run(value));
  });

  it('refuses a misspelt option, a delay and what is no system', () => {
    expect(() => run(system(KASE), { metod: 'auto' })).toThrow('Did you mean method?');
    expect(refusalOf(() => run(system('exp(-s)/(s+1)')))).toBe('bad-input');
    expect(refusalOf(() => run(undefined))).toBe('bad-input');
    expect(refusalOf(() => run(system(KASE), { colour: 'red' }))).toBeUndefined();
  });
});

describe.each([Q, R])('the time of a plant in $name', (field) => {
  it.each([decouple, interactorFeedback])('decides whether a hidden mode is stable', (design) => {
    const G = transferMatrix(field, '(z+2)/z^2');
    const options = { keepZeros: 'none', zeros: '-1/2', pole: -0.5 };
    expect(design(G, options).internallyStable).toBe(false);
    expect(design(G, { ...options, time: 'continuous' }).internallyStable).toBe(true);
  });

  it('sets the default pole, as in the command', () => {
    const { Gc } = precompensator(system(IN_Z, { field }));
    expect(Gc.toStrings('z')).toEqual(answer('precompensator', { G: IN_Z, field: field.name }).Gc);
  });

  it('goes on to each system in a result', () => {
    const G = system(IN_Z, { field, sampleTime: 0.1 });
    const designs = [decouple(G), interactorFeedback(G)];
    const systems = [
      ...designs,
      ...designs.map(({ closedLoop }) => closedLoop),
      interactor(G).L,
      interactorFamily(G),
      interactorFamily(interactor(G)),
      precompensator(G),
      diagonalPrecompensator(G),
      regularize(interactor(G).L).R,
    ];
    for (const part of systems) expect(timebaseOf(part)).toEqual(SAMPLED);
  });
});

it('a precompensator goes in series as it is', () => {
  const G = system(KASE);
  expect(decouplability(series(precompensator(G), G)).verdict).toBe('static');
  const H = system('[1/(s+1), 1/s^2; 2/s, 1/(s+2)^2]');
  expect(decouplability(H).verdict).toBe('precompensator');
  const lagged = series(diagonalPrecompensator(H), H);
  expect(decouplability(lagged).verdict).toBe('static');
  expect(checkDecouplability(lagged, decouplability(lagged)).every(({ holds }) => holds)).toBe(
    true,
  );
});

it('the gains of decouple close the loop that it names', () => {
  const { A, B, F, L, C, D, closedLoop } = decouple(system(KASE), { pole: -2 });
  const sensed = { A, B, C: C.above(F), D: D.above(Matrix.zeros(Q, 2, 2)) };
  const loop = series(L, feedback(sensed, 1, { outputs: [3, 4] }).select([1, 2]));
  expect(transferOf(loop).equals(closedLoop)).toBe(true);
});

it.each([decouple, interactorFeedback])('a design warns of a mode that series hid', (design) => {
  const G = series(system('1/(s-1)'), system('(s-1)/(s+2)'));
  expect(codes(design(G, { zeros: -1 }))).toEqual(['unstable-cancellation']);
  expect(codes(design(system('1/(s+2)'), { zeros: -1 }))).toEqual([]);
});

describe.each([Q, Qi, R, GF(7)])('plain values in $name', (field) => {
  const G = transferMatrix(field, KASE);
  const request = { G: KASE, field: field.name };

  it.each([0, -2, '-1/2', '[-1, -2, -3, -4]', [-1, 0.5, '-2+i', '-2-i']])(
    'as zeros: %j',
    (zeros) => {
      expect(interactor(G, { zeros }).L.toStrings()).toEqual(
        answer('interactor', { ...request, zeros }).L,
      );
    },
  );

  it('as poles', () => {
    const options = { pole: -0.5, poles: [[-2, '-3'], '[-1+i, -1-i]'] };
    expect(decouple(G, options).closedLoop.toStrings()).toEqual(
      answer('decouple', { ...request, ...options, poles: '[[-2, -3], [-1+i, -1-i]]' }).closedLoop,
    );
    const { Ac } = precompensator(G, { poles: [-2], pole: '-3' });
    expect(Ac.toStrings()).toEqual(answer('precompensator', { ...request, poles: [-2, -3] }).Ac);
    const lag = diagonalPrecompensator(transferMatrix(field, '[1/s, 1/s^2; 2/s, 1/s^2]'), {
      pole: -4,
    });
    expect(lag.Gc.equals(transferMatrix(field, '[1/(s+4), 0; 0, 1]'))).toBe(true);
  });

  it('as an interactor and its limit', () => {
    const { closedLoop } = interactorFeedback(transferMatrix(field, '1/s'), { L: 's + 2' });
    expect(closedLoop.equals(transferMatrix(field, '1/(s+2)'))).toBe(true);
    const { L0 } = interactorFamily({ L: polynomialMatrix(field, '4*s'), K: [[2]] });
    expect(L0.equals(polynomialMatrix(field, '2*s'))).toBe(true);
  });

  it('that mean nothing are refused', () => {
    for (const options of [{ pole: 'x+' }, { pole: NaN }, { poles: -1 }, { poles: [[null], []] }])
      expect(refusalOf(() => decouple(G, options))).toMatch(/^(bad-input|parse)/);
  });
});

it('regularize takes a polynomial system, and refuses one with poles', () => {
  const text = '[s^2 + 1, s^2 + s; s, s + 2]';
  expect(regularize(system(text))).toEqual(regularize(polynomialMatrix(Q, text)));
  expect(refusalOf(() => regularize(system(KASE)))).toBe('bad-input');
  expect(() => regularize(system(text), { from: 'reduced' })).toThrow('Did you mean form?');
});

describe('in an outside field with an embedding', () => {
  const field = rootTwoField();
  const plant = (text) => transferMatrix(field, text);

  it('decouple keeps an unstable zero, and cancels a stable one', () => {
    const design = decouple(plant('[(s - sqrt2)/s^2, 0; 1/s^3, (s + sqrt2)/s^2]'));
    expect(design.keptPolynomials.map((n) => n.degree)).toEqual([1, 0]);
    expect(design.internallyStable).toBe(true);
    expect(design.hiddenModes[0].re).toBeCloseTo(-Math.SQRT2, 12);
  });

  it('decouple refuses only a row that it would have to factor', () => {
    const G = plant('(s - sqrt2)*(s + 1)/s^3');
    expect(refusalOf(() => decouple(G))).toBe('unsupported-field');
    expect(decouple(G, { keepZeros: 'all' }).internallyStable).toBe(true);
  });

  it.each(Object.keys(OF_SYSTEMS).concat('regularize'))('the command of %s verifies', (name) => {
    const command = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    const given =
      name === 'regularize'
        ? { A: '[s^2 + sqrt2, s^2; s, s + 2]' }
        : { G: KASE.replace('4', 'sqrt2') };
    expect(refusalOf(() => answer(command, { ...given, field: field.name }))).toBeUndefined();
  });
});
