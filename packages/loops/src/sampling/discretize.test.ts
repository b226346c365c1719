import {
  Matrix,
  sum,
  eigenvalues,
  feedback,
  frequencyResponse,
  GF,
  R,
  range,
  system,
  transferOf,
} from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkSampling } from '../checks/sampling.js';
import {
  codes,
  expectRefusal,
  failed,
  misfit,
  shapes,
  stableModel,
  woodBerry,
} from '../modes/models.fixtures.js';
import { simulate } from '../simulation/simulate.js';
import { discretize, SAMPLING_METHODS } from './discretize.js';
import { readPeriod } from './result.js';
import { toContinuous } from './to-continuous.js';

const at = (G, point) => frequencyResponse(G, [point])[0].entries.flatMap(({ re, im }) => [re, im]);
const onCircle = (angle) => ({ re: Math.cos(angle), im: Math.sin(angle) });
const expectSame = (G, H) =>
  expect(misfit(at(G, onCircle(0.7)), at(H, onCircle(0.7)))).toBeLessThan(1e-10);
const checked = (G, result, options) =>
  failed(checkSampling(G, result, readPeriod(options.period), options));

describe('the holds', () => {
  it('keep the states of a model, and the names of its signals', () => {
    const G = system({ A: '[0, 1; 0, 0]', B: '[0; 1]', C: '[1, 0]' }, { inputNames: 'force' });
    const result = discretize(G, { period: 0.5 });
    expect([result.A.toString(), result.B.toString()]).toEqual(['[1, 0.5; 0, 1]', '[0.125; 0.5]']);
    expect(system(result)).toMatchObject({ sampleTime: 0.5, inputNames: ['force'] });
    expectSame(
      discretize(G, { period: 1, method: 'foh' }),
      system('(z^2 + 4*z + 1)/(6*(z - 1)^2)'),
    );
  });

  it('give the modified z-transform of a fractional delay', () => {
    const [a, b] = [Math.exp(-1), Math.exp(-0.4)];
    const result = discretize(system('exp(-2.6*s)/(s + 1)'), { period: 1 });
    expectSame(result, system(`(${1 - b}*z + ${b - a})/(z^3*(z - ${a}))`));
    expect(result.A.rows).toBe(4);
    expect(discretize(system('exp(-0.3*s)'), { period: 0.1 }).A.rows).toBe(3);
    expect(discretize(system('exp(-s)'), { period: '1/3' }).A.rows).toBe(3);
  });

  it('are exact at the samples for the Wood-Berry column', () => {
    const times = range(20).map((k) => 2 * k);
    const lag = (gain, constant, delay) =>
      times.map((t) => gain * -Math.expm1(-Math.max(t - delay, 0) / constant));
    const wanted = [lag(12.8, 16.7, 1), lag(-18.9, 21, 3), lag(6.6, 10.9, 7), lag(-19.4, 14.4, 3)];
    const { y } = simulate(discretize(woodBerry(), { period: 2 }), { times });
    expect(misfit(y, wanted)).toBeLessThan(1e-13);
  });

  it('leave no spare copy of an integrator', () => {
    const count = (text) =>
      eigenvalues(discretize(system(text), { period: 0.4 }).A).filter(({ re }) => re > 0.999)
        .length;
    expect(count('[1/s, exp(-s)/s; exp(-2*s)/s, 1/s]')).toBe(1);
    expect(count('(1 - exp(-s))/s')).toBe(0);
  });

  it('hold for any delays of the entries, with feedthrough', () => {
    const delay = fc.nat(25).map((tenths) => tenths / 10);
    fc.assert(
      fc.property(
        shapes,
        fc.array(delay, { minLength: 4, maxLength: 4 }),
        fc.boolean(),
        (shape, list, ramp) => {
          const model = stableModel({
            ...shape,
            states: shape.states % 3,
            outputs: 2,
            inputs: 2,
            discrete: false,
          });
          const G = system(model, { delays: [list.slice(0, 2), list.slice(2)] });
          const options = { period: 0.6, method: ramp ? 'foh' : 'zoh' };
          expect(checked(G, discretize(G, options), options)).toEqual([]);
        },
      ),
    );
  });

  it('refuse a delay inside a loop, and a lead', () => {
    const closed = feedback(system('exp(-s)/(s + 1)'));
    expectRefusal(() => discretize(closed, { period: 0.3 }), 'assumption', /apart/);
    expectRefusal(() => discretize(system('exp(-s)').inv(), { period: 0.3 }), 'not-proper');
  });
});

describe('the rules of differences', () => {
  const textOf = (G, method, period = 0.25) =>
    transferOf(discretize(system(G), { period, method })).toString('z');

  it('stay exact, also with parameters and for an ideal PID controller', () => {
    expect(textOf('(s+1)/(0.1*s+1)', 'tustin')).toBe('[(5*z - 35/9)/(z + 1/9)]');
    expect(textOf('k/s', 'euler', '1/3')).toBe(transferOf(system('k/(3*z - 3)')).toString('z'));
    expect(textOf('2 + 1/s + s', 'backward-euler', 1)).toBe('[(4*z^2 - 4*z + 1)/(z^2 - z)]');
  });

  it('keep the response at the prewarp frequency', () => {
    const G = system('(s^2 + 0.1*s + 9)/(s^2 + 3*s + 9)');
    const result = discretize(G, { period: 0.5, prewarp: 3 });
    expect(misfit(at(result, onCircle(1.5)), at(G, { re: 0, im: 3 }))).toBeLessThan(1e-12);
  });

  it('take delays, also inside a loop', () => {
    const closed = feedback(system('exp(-0.5*s)/s'));
    const whole = discretize(closed, { period: 0.25, method: 'euler' });
    expect(transferOf(whole).toString('z')).toBe('[(1/4)/(z^3 - z^2 + 1/4)]');
    const options = { period: 0.3, method: 'tustin' };
    const result = discretize(closed, options);
    expect([codes(result), checked(closed, result, options)]).toEqual([['delay-approximated'], []]);
    expect(misfit(at(result, onCircle(0.003)), at(closed, { re: 0, im: 0.01 }))).toBeLessThan(1e-7);
  });

  it.each([undefined, R])('refuse a pole that goes to infinity', (field) => {
    const G = system('1/(3*s - 20)', { field });
    expectRefusal(() => discretize(G, { period: 0.3, method: 'tustin' }), 'not-proper', /period/);
    expectRefusal(
      () => discretize(system('s', { field }), { period: 1, method: 'euler' }),
      'not-proper',
    );
  });
});

describe('matched', () => {
  const matched = (text, period) => discretize(system(text), { period, method: 'matched' });

  it('keeps the gain at low frequency, also of an integrator and a differentiator', () => {
    const [a, b] = [Math.exp(-0.2), Math.exp(-0.3)];
    expectSame(
      matched('(s+2)/(s+3)', 0.1),
      system(`${((2 / 3) * (1 - b)) / (1 - a)}*(z - ${a})/(z - ${b})`),
    );
    expectSame(matched('-1/s^2', 0.1), system('-0.005*(z + 1)/(z - 1)^2'));
    expectSame(matched('s/(s+3)', 0.1), system(`${(1 - b) / 0.3}*(z - 1)/(z - ${b})`));
  });

  it.each([
    '(s^2 + s + 4)/((s + 1)*(s + 2)*(s + 3))',
    '(s - 1e5)*(s + 1)^2/((s^2 + 0.01*s + 9)*(s + 1e5)*s)',
    'exp(-0.25*s)*(1 - s)/(s + 1)^5',
    '3',
    '0',
    '(s - 0.033)/((s + 170000)*(s^2 + 1e-6*s + 2e-8)*(s + 0.0003)^2)',
  ])('maps the roots of %s', (text) => {
    expect(checked(system(text), matched(text, 0.1), { period: 0.1, method: 'matched' })).toEqual(
      [],
    );
  });

  it('takes a model that is too large to factor exactly', () => {
    const rates = range(1, 62).map((k) => -k);
    const ones = Matrix.build(R, 61, 1, () => 1);
    const G = { A: Matrix.diagonal(R, rates), B: ones, C: ones.transpose().neg() };
    const gain = system(discretize(G, { period: 0.01, method: 'matched' })).dcGain();
    expect(gain.get(0, 0)).toBeCloseTo(sum(rates.map((rate) => 1 / rate)), 8);
  });

  it('is for scalar systems', () =>
    expectRefusal(() => matched('[1/s, 1]', 1), 'assumption', /1 × 2/));
});

it('all methods agree for a short period, and their checks tell them apart', () => {
  const G = system('(s + 2)/((s + 1)*(s^2 + s + 3))');
  const methods = Object.keys(SAMPLING_METHODS);
  for (const method of methods) {
    const fine = discretize(G, { period: 1e-5, method });
    expect(misfit(at(fine, onCircle(1e-5)), at(G, { re: 0, im: 1 }))).toBeLessThan(1e-4);
    const result = discretize(G, { period: 0.2, method });
    const passed = methods.filter(
      (other) => checked(G, result, { period: 0.2, method: other }).length === 0,
    );
    expect(passed).toEqual([method]);
    const spoiled = { ...result, B: result.B.scale(1.01) };
    expect(checked(G, spoiled, { period: 0.2, method })).not.toEqual([]);
  }
});

it('refuses bad requests', () => {
  const G = system('1/(s + 1)');
  for (const period of [undefined, 0, -1, NaN, '', '1/0', 'abc', null, [1], Infinity])
    expectRefusal(() => discretize(G, { period }), 'bad-input', /period/);
  expectRefusal(() => discretize(system('1/z'), { period: 1 }), 'bad-input', /already/);
  expectRefusal(() => discretize(G, { period: 1, prewarp: 4 }), 'bad-input', /Nyquist/);
  expectRefusal(() => discretize(G, { period: 1, prewarp: 1, method: 'zoh' }), 'bad-input');
  expectRefusal(() => discretize(system('s'), { period: 1 }), 'not-proper');
  expectRefusal(() => discretize(system('1/(s - 1)'), { period: 1000 }), 'limit');
  expectRefusal(() => discretize(system('exp(-s)'), { period: 1e-6 }), 'limit');
  expectRefusal(
    () => discretize(system('1/s', { field: GF(5) }), { period: 1, method: 'euler' }),
    'unsupported-field',
  );
});

describe('toContinuous', () => {
  it('undoes zoh and tustin, state for state', () => {
    const methods = fc.constantFrom({}, { method: 'tustin' }, { prewarp: 2 });
    fc.assert(
      fc.property(shapes, methods, (shape, options) => {
        const G = stableModel({ ...shape, discrete: false });
        const back = toContinuous(discretize(G, { period: 0.1, ...options }), options);
        const numbers = (model) => [...'ABCD'].map((name) => model[name].entries.map(Number));
        expect(misfit(numbers(back), numbers(G))).toBeLessThan(1e-11);
        expect(system(back).time).toBe('continuous');
      }),
    );
  });

  it('takes integrators, and a pair of equal negative poles', () => {
    expectSame(toContinuous(system('(z + 1)/(2*(z - 1)^2)', { sampleTime: 1 })), system('1/s^2'));
    const G = system(
      { A: '[-0.5, 0, 1; 0, -0.5, 2; 0, 0, 0.3]', B: '[1, 0; 0, 1; 1, 1]', C: '[1, 2, 3]' },
      { sampleTime: 2 },
    );
    expectSame(discretize(toContinuous(G), { period: 2 }), G);
  });

  it('keeps the flat start of a long chain that is sampled fast', () => {
    const G = system('1/(s + 1)^6');
    const times = range(10).map((k) => k / 1000);
    const back = toContinuous(discretize(G, { period: 0.001 }));
    expect(misfit(simulate(back, { times }).y, simulate(G, { times }).y)).toBeLessThan(1e-9);
  });

  it('refuses what has no real logarithm', () => {
    for (const text of ['1/(z + 0.5)', '1/(z + 0.5)^2', '1/z', '1/(z*(z - 0.5))'])
      expectRefusal(() => toContinuous(system(text)), 'no-solution');
    expectRefusal(() => toContinuous(system('1/(z + 1)'), { method: 'tustin' }), 'no-solution');
    expectRefusal(() => toContinuous(system('exp(-s)')), 'bad-input', /already/);
    expect(codes(toContinuous(system('1/(z - 0.5)')))).toEqual(['no-sample-time']);
  });
});
