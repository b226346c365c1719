import {
  characteristicPolynomial,
  execute,
  feedback,
  isStable,
  points,
  polynomial,
  polynomialMatrix,
  Q,
  Qi,
  R,
  Registry,
  scalar,
  series,
  stateSpace,
  system,
  timebaseOf,
  transferMatrix,
  transferOf,
} from '@polymat/poly-core';
import { models, rootTwoField } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  approximateGcd,
  bezout,
  complete,
  diophantine,
  fraction,
  gcd,
  place,
  plugin,
  spectralFactor,
  uncontrollabilityDistance,
  unimodularInverse,
  youla,
} from '../index.js';
import { refusalOf } from '../precision/accuracy.fixtures.js';

const SAMPLED = { time: 'discrete', sampleTime: 0.1 };
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const loopPolynomial = (G, K) => characteristicPolynomial(feedback(system(G).toStateSpace(), K).A);

describe('the time of a system', () => {
  it.each([Q, R])('lets youla stabilize a plant in z, in $name', (field) => {
    const G = transferMatrix(field, '1/(z + 2)');
    expect(isStable(loopPolynomial(G, youla(G)), 'discrete')).toBe(true);
  });

  it('gives youla the controller of the command', () => {
    const { result } = execute(new Registry([plugin]), 'youla', { G: '1/(z + 2)' });
    expect(youla(system('1/(z + 2)')).K.equals(result.K)).toBe(true);
  });

  it('lets place close a deadbeat loop around any sampled model', () => {
    fc.assert(
      fc.property(models(Q), (model) => {
        const G = system(fraction(model), { sampleTime: 0.1 });
        const design = place(G, { deadbeat: true });
        expect(timebaseOf(design)).toEqual(SAMPLED);
        expect(loopPolynomial(G, design).equals(design.polynomial)).toBe(true);
      }),
      { numRuns: 25 },
    );
  });

  it('decides which poles are stable, unless an option says otherwise', () => {
    const G = system('1/(z - 2)');
    expect(codes(place(G, { poles: [-3] }))).toEqual(['unstable-poles', 'unstable-loop']);
    expect(codes(place(G, { poles: [-3], time: 'continuous' }))).toEqual([]);
    expect(timebaseOf(place(system('1/s'), { poles: [0], sampleTime: 0.1 }))).toEqual(SAMPLED);
  });

  it('is discrete for deadbeat with bare matrices, and refused for a continuous value', () => {
    expect(timebaseOf(place(transferMatrix(Q, '1/s'), { deadbeat: true })).time).toBe('discrete');
    expect(() => place(system('1/s'), { deadbeat: true })).toThrow(/needs discrete time/);
  });

  it('must be that of Q, unless Q is constant', () => {
    const G = system('1/(z - 2)', SAMPLED);
    expect(() => youla(G, { Q: '1/(s + 0.5)' })).toThrow(/0.1, and Q is in continuous time/);
    expect(refusalOf(() => youla(G, { Q: system('1/z', { sampleTime: 1 }) }))).toBe('bad-input');
    for (const parameter of ['1/z', transferMatrix(Q, 's/s')])
      expect(timebaseOf(youla(G, { Q: parameter }))).toEqual(SAMPLED);
  });

  it('stays with fractions, which keep the names too', () => {
    const G = system('[1/(z - 2), 1/z]', { ...SAMPLED, inputNames: ['valve', 'heater'] });
    for (const result of [fraction(G), fraction(G, { side: 'left' }), bezout(G)])
      expect(system(result)).toMatchObject({ ...SAMPLED, inputNames: ['valve', 'heater'] });
  });

  it('reaches the controller that diophantine solves for', () => {
    const { Nr, Dr } = fraction(system('(z + 1)/(z*(z - 2))', SAMPLED));
    const { X, Y } = diophantine(Dr, Nr, 'z^3', { minimize: 'Y' });
    expect(timebaseOf({ Dl: X, Nl: Y })).toEqual(SAMPLED);
    expect(loopPolynomial({ Nr, Dr }, { Dl: X, Nl: Y }).toString('z')).toBe('z^3');
  });

  it('reaches the results of the other functions of matrices', () => {
    const [U, row] = ['[1, z; 0, 1]', '[z, z + 1]'].map((text) => system(text, SAMPLED));
    const results = [
      gcd(U, row).R,
      complete(row).Q,
      unimodularInverse(U).inverse,
      approximateGcd(system('z + 1', SAMPLED), 'z + 1.1', 1).R,
      uncontrollabilityDistance(system({ A: 0.5, B: 1, C: 1 }, SAMPLED)).Dl,
    ];
    expect(results.map((M) => M.timebase)).toEqual(results.map(() => SAMPLED));
  });

  it('picks the boundary of a spectral factor', () => {
    const { F } = spectralFactor(system('2*z + 5 + 2/z', SAMPLED));
    expect(F.get(0, 0).coefficients).toEqual([expect.closeTo(1, 12), expect.closeTo(2, 12)]);
    expect(F.timebase).toEqual(SAMPLED);
  });
});

describe('what stands for a system', () => {
  const functions = [fraction, bezout, youla, (G) => place(G, { poles: [-1, -2] })];

  it.each(functions)('warns once of a mode that an interconnection hid', (run) => {
    const [first, second] = [system('1/(s - 1)'), system('(s - 1)/(s + 1)')];
    for (const G of [series(first, second), series(first.toStateSpace(), second)])
      expect(codes(run(G)).filter((code) => code === 'unstable-cancellation')).toHaveLength(1);
  });

  it.each([...functions, uncontrollabilityDistance, spectralFactor])('refuses delays', (run) => {
    expect(() => run(system('exp(-s)/(s + 1)'))).toThrow(/delay/);
    expect(refusalOf(() => run({}))).toBe('bad-input');
  });

  it('takes a design for its controller', () => {
    const G = system('1/(s*(s - 2))');
    for (const design of [place(G, { poles: [-1, -2, -3] }), youla(G)])
      expect(transferOf(fraction(design)).equals(design.K)).toBe(true);
  });

  it('measures a transfer matrix by its left coprime fraction', () => {
    const { distance } = uncontrollabilityDistance(system('(s + 1.1)/(s + 1)'));
    expect(distance).toBe(uncontrollabilityDistance({ Dl: 's + 1', Nl: 's + 1.1' }).distance);
  });

  it('refuses a system with poles for a polynomial matrix', () => {
    expect(() => gcd(system('1/s'), 1)).toThrow(/has poles/);
  });
});

describe('plain values', () => {
  it.each([Q, Qi, R, rootTwoField()])('serve as poles and parameters in $name', (field) => {
    const G = transferMatrix(field, '(s - 1)/(s*(s - 2))');
    const { K } = place(G, { poles: points(field, '[-1, -2+i, -2-i]') });
    const pair = [1, -1].map((im) => ({ re: -2, im }));
    for (const poles of [[-1, '-2+i', '-2-i'], '[-1, -2+i, -2-i]', [-1, ...pair]])
      expect(place(G, { poles }).K.equals(K)).toBe(true);
    expect(place(G, { polynomial: '(s + 1)*(s^2 + 4*s + 5)' }).K.equals(K)).toBe(true);

    const typed = { pole: scalar(field, '-0.5'), Q: transferMatrix(field, '3') };
    expect(youla(G, { pole: -0.5, Q: [[3]] }).K.equals(youla(G, typed).K)).toBe(true);
  });

  it('count a pole at 0 as given', () => {
    expect(place(system('1/(z - 2)'), { poles: 0 }).polynomial.toString('z')).toBe('z');
  });

  it('serve as a pair A, B and as a right-hand side', () => {
    const pair = { A: '[0, 1; -2, -3]', B: [[0], [1]] };
    const { distance } = uncontrollabilityDistance(stateSpace(Q, { ...pair, C: '[1, 0]' }));
    expect(uncontrollabilityDistance(pair).distance).toBe(distance);
    expect(diophantine(polynomialMatrix(Q, 's'), 's + 1', 1).X.toString()).toBe('[-1]');
  });

  it.each([{ poles: [null] }, { poles: [{}] }, { poles: ['1 +'] }, { polynomial: [1] }, {}])(
    'are refused by place with a reason: %j',
    (options) => expect(refusalOf(() => place(system('1/s'), options))).toMatch(/bad-input|parse/),
  );
});

it.each([
  ['side', (options) => gcd('s', 1, options)],
  ['minimize', (options) => diophantine('s', 1, 1, options)],
  ['method', (options) => complete('[s, 1]', options)],
  ['method', (options) => unimodularInverse(1, options)],
  ['side', (options) => approximateGcd('s', 's + 1', 1, options)],
  ['keepLeading', (options) => uncontrollabilityDistance({ A: 1, B: 1 }, options)],
  ['side', (options) => spectralFactor(1, options)],
  ['side', (options) => fraction(system('1/s'), options)],
  ['sampleTime', (options) => bezout(system('1/s'), options)],
  ['deadbeat', (options) => place(system('1/s'), { poles: [-1], ...options })],
  ['pole', (options) => youla(system('1/s'), options)],
])('refuses a misspelt %s, and ignores what resembles no option', (name, run) => {
  expect(() => run({ [`${name}x`]: 1 })).toThrow(`Did you mean ${name}?`);
  expect(() => run({ comment: 1 })).not.toThrow();
});

describe('an outside field with an embedding', () => {
  const field = rootTwoField();
  const outside = {
    name: 'outside',
    contract: 1,
    fields: [{ name: field.name, resolve: (name) => (name === field.name ? field : undefined) }],
  };
  const registry = new Registry([plugin, outside]);
  const G = '[1/(s - sqrt2), 1/s; 0, sqrt2/(s + 1)]';
  const requests = {
    gcd: { A: 's^2 - 2', B: 's^2 - sqrt2*s' },
    fraction: { G },
    bezout: { G },
    diophantine: { A: 's - sqrt2', B: 's', C: '1' },
    complete: { P: '[s^2 - sqrt2, s]' },
    'unimodular-inverse': { U: '[1, sqrt2*s; s, sqrt2*s^2 + 1]' },
    'approximate-gcd': { A: 's^2 - 2.01', B: 's - sqrt2', degree: 1 },
    'uncontrollability-distance': { Dl: 's^2 - 2.01', Nl: 's - sqrt2' },
    place: { G, poles: '[-sqrt2, -1+i, -1-i, -2]' },
    youla: { G, pole: '1 - sqrt2' },
    'spectral-factor': { A: 'sqrt2 - s^2' },
  };

  it.each(plugin.commands)('serves every method of $name', (command) => {
    for (const method of registry.methodsOf(command).keys()) {
      const request = { ...requests[command.name], field: field.name, method };
      const { checks } = execute(registry, command.name, request);
      expect(checks.length).toBeGreaterThan(0);
      expect(checks.filter(({ holds }) => !holds)).toEqual([]);
    }
  });

  it('has a stable region, and is rounded by its embedding', () => {
    const plant = transferMatrix(field, G);
    expect(() => youla(plant, { pole: 'sqrt2 - 1' })).toThrow(/must be stable/);
    expect(codes(place(plant, { polynomial: polynomial(field, '(s + 1 - sqrt2)^4') }))).toContain(
      'unstable-poles',
    );
    const { F } = spectralFactor(polynomialMatrix(field, 'sqrt2 - s^2'));
    expect(F.get(0, 0).coefficient(0)).toBeCloseTo(2 ** 0.25, 12);
  });
});
