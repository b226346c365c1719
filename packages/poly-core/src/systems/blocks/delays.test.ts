import { constantMatrices, models } from '@polymat/test-kit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  append,
  C,
  constantInverse,
  execute,
  feedback,
  frequencyResponse,
  frobeniusNorm,
  GF,
  Matrix,
  minimalModel,
  plugin,
  Q,
  R,
  Registry,
  series,
  system,
  toAnswer,
  transferOf,
} from '../../index.js';

const WOOD_BERRY =
  '[12.8*exp(-s)/(16.7*s+1), -18.9*exp(-3*s)/(21*s+1); 6.6*exp(-7*s)/(10.9*s+1), -19.4*exp(-3*s)/(14.4*s+1)]';
const refusal = (code, message = '') =>
  expect.objectContaining({ code, message: expect.stringContaining(message) });

it('connects as the responses do, with true delays', () => {
  const point = { re: 0.2, im: 0.7 };
  const at = (G) => frequencyResponse(G, [point])[0];
  const shape = { rows: 2, columns: 2 };
  const delayed = fc
    .tuple(models(Q, { ...shape, states: 2 }), constantMatrices(Q, shape), fc.boolean())
    .map(([model, signed, isModel]) => {
      const delays = signed.map((delay) => delay.abs()).toArray();
      const factor = (delay) => ({
        re: Math.exp(-point.re * delay) * Math.cos(point.im * delay),
        im: -Math.exp(-point.re * delay) * Math.sin(point.im * delay),
      });
      const response = at(model).map((g, i, j) => C.mul(g, factor(Number(delays[i][j]))));
      return {
        value: system(isModel ? model : transferOf(model), { delays }),
        response,
        isStrict: model.D.isZero(),
      };
    });
  const expectResponse = (G, wanted) =>
    expect(frobeniusNorm(at(G).sub(wanted))).toBeLessThan(1e-8 * (1 + frobeniusNorm(wanted)));
  fc.assert(
    fc.property(delayed, delayed, (a, b) => {
      expectResponse(a.value, a.response);
      expectResponse(series(a.value, b.value), b.response.mul(a.response));
      expectResponse(a.value.sub(b.value.transpose()), a.response.sub(b.response.transpose()));
      expectResponse(system(a.value.add(b.value).toString()), a.response.add(b.response));
      if (!a.isStrict) return;
      const difference = Matrix.identity(C, 2).add(a.response.mul(b.response));
      expectResponse(feedback(a.value, b.value), constantInverse(difference).mul(a.response));
    }),
  );
});

it('keeps delays as symbols, and approximates only what is left', () => {
  const ratios = [
    system('exp(-3*s)/exp(-s)'),
    system('exp(-3*s)').mul(system('exp(-s)').inv()),
    series(system('exp(-s/2)'), system('exp(-1.5*s)')),
    system('exp(-3*s)').toStateSpace().mul(system('exp(s)')),
  ];
  for (const ratio of ratios) {
    expect(ratio.delays).toEqual([[2]]);
    expect(ratio.pade(1).toString()).toBe('[(-s + 1)/(s + 1)]');
  }
  expect(system('exp(-s)*(1 + exp(-s))/(exp(-s) + exp(-2*s))').innerDelays).toEqual([]);
  expect(() => system('exp(-s)/exp(-3*s)/(s + 1)').pade(1)).toThrow(refusal('not-proper', '-2 s'));
});

it('inverts a matrix of delays, unless they make it singular', () => {
  const G = system('[exp(-s), 1/(s + 1); 0, 2*exp(-2*s)]');
  expect(G.inv().mul(G).G.isIdentity()).toBe(true);
  expect(G.inv().delays).toEqual([
    [-1, -3],
    [0, -2],
  ]);
  expect(() => system('[exp(-s), exp(-2*s); exp(-2*s), exp(-3*s)]').inv()).toThrow(
    refusal('singular'),
  );
});

it('sees that a Smith predictor takes the delay out of the loop', () => {
  const [P, D, K] = ['1/(s + 1)', 'exp(-2*s)', '3 + 2/s'].map((text) => system(text));
  const loop = feedback(series(feedback(K, P.sub(P.mul(D))), P.mul(D)));
  expect(loop.toJSON()).toMatchObject({ G: [['(3*s + 2)/(s^2 + 4*s + 2)']], delays: [['2']] });
});

it('closes a loop around the Wood-Berry column', () => {
  const plant = system(WOOD_BERRY);
  expect(plant.delays).toEqual([
    [1, 3],
    [7, 3],
  ]);
  expect(system(plant.toJSON()).toString()).toBe(plant.toString());
  const controller = append(system('0.375*(1 + 1/(8.29*s))'), system('-0.075*(1 + 1/(23.6*s))'));
  const loop = feedback(series(controller, plant));
  expect(loop.dcGain().isIdentity()).toBe(true);
  const [exact, rational] = [loop, loop.pade(6)].map(
    (T) => frequencyResponse(T, [{ re: 0, im: 0.2 }])[0],
  );
  expect(frobeniusNorm(exact.sub(rational))).toBeLessThan(1e-9);
  expect(() => loop.toJSON()).toThrow(refusal('bad-input', 'pade'));
  expect(() => minimalModel(loop)).toThrow(refusal('bad-input', 'pade'));
});

it('has the gain at rest of a moving average, and its hidden modes', () => {
  expect(system('(1 - exp(-2*s))/s').dcGain().toString()).toBe('[2]');
  expect(system('s*exp(-s)/(1 - exp(-4*s))').dcGain().toString()).toBe('[1/4]');
  const hiding = series(system('exp(-2*s)/(s - 1)'), system('(s - 1)/(s + 1)'));
  expect([hiding, hiding.pade(2)].map(({ warnings }) => warnings.length)).toEqual([1, 1]);
  expect(system('[exp(-s); exp(-2*s)]/(s - 1)').toStateSpace().warnings).toEqual([]);
});

it('leaves a model its states under delays at its ends', () => {
  const plant = system(
    { A: '[1, 0; 0, -1]', B: '[0, 0; 1, 2]', C: '[0, 1]' },
    { inputDelays: [1, 0.5], outputDelays: 2, field: R },
  );
  expect(plant.delays).toEqual([[3, 2.5]]);
  expect(plant.withoutDelays().A.toString()).toBe('[1, 0; 0, -1]');
  expect(plant.pade(1).warnings).toHaveLength(1);
});

it('makes powers of z in discrete time', () => {
  expect(system('1/(z - 0.5)', { sampleTime: 0.1, delays: 0.2 }).toString()).toBe(
    '[1/(z^3 - 1/2*z^2)]',
  );
  expect(() => system('1/z', { sampleTime: 0.1, delays: 0.25 })).toThrow(
    'no multiple of the sample time',
  );
  expect(() => system('1/z', { delays: 1 })).toThrow('needs its sampleTime');
});

it.each([
  [() => system('exp(-2*z)/z'), 'bad-input'],
  [() => system('exp(-s^2)'), 'bad-input'],
  [() => system('exp(-tau*s)'), 'bad-input'],
  [() => system('1/s', { delays: -1 }), 'bad-input'],
  [() => system('[1/s, 1]', { delays: [[1], [2]] }), 'bad-input'],
  [() => system('exp(-s)', { field: GF(5) }), 'unsupported-field'],
  [() => system('exp(-s)').pade(0), 'bad-input'],
  [() => transferOf({ G: system('1/s').G, delays: [[1]] }), 'bad-input'],
])('refuses bad delay %#', (make, code) => {
  expect(make).toThrow(refusal(code));
});

it('a request with delays needs the order of their Padé fractions', () => {
  const transfer = (request) =>
    toAnswer(execute(new Registry([plugin]), 'transfer', request)).result.G;
  const request = { G: '[1/s, 1]', delays: [[2, 0]] };
  expect(() => transfer(request)).toThrow(refusal('bad-input', '--pade'));
  const atInputs = { ...request, delays: undefined, inputDelays: [2, 0] };
  expect(() => transfer(atInputs)).toThrow(refusal('bad-input', '--pade'));
  expect(transfer({ ...atInputs, pade: 1 })).toEqual(transfer({ ...request, pade: 1 }));
  expect(transfer({ ...request, pade: 1 })).toEqual([['(-s + 1)/(s^2 + s)', '1']]);
  expect(transfer({ ...request, delays: '[0, 0]' })).toEqual([['1/s', '1']]);
});
