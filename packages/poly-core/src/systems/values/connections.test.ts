import { describe, expect, it } from 'vitest';
import {
  append,
  connect,
  exactSystem,
  feedback,
  GF,
  lft,
  minimalModel,
  parallel,
  Q,
  Qi,
  R,
  series,
  sumBlock,
  system,
  takeSystem,
  transferMatrix,
  transferOf,
} from '../../index.js';

const G = system('[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]');
const model = (A, B, C, D, options) => system({ A, B, C, D }, options);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const refusal = (code, message) =>
  expect.objectContaining({ code, message: expect.stringContaining(message) });

describe('worked examples', () => {
  it.each([
    [
      'a controller in the return path',
      () => feedback(system('1/(s+3)'), system('3 + 25/s')),
      '[s/(s^2 + 6*s + 25)]',
    ],
    ['positive feedback', () => feedback(system('1/(s+3)'), 2, +1), '[1/(s + 1)]'],
    [
      'the order of series',
      () => series(system('[1/s; 2]'), system('[1, 1/(s+1)]')),
      '[(3*s + 1)/(s^2 + s)]',
    ],
    [
      'a lower transformation',
      () => lft(system('[1/s, 1; 1, 1/(s+1)]'), -2),
      '[(-2*s^2 - s + 3)/(s^2 + 3*s)]',
    ],
    [
      'a star product',
      () =>
        lft(
          [
            [1, 2],
            [3, 0],
          ],
          [
            [5, 7],
            [11, 13],
          ],
          1,
          1,
        ),
      '[31, 14; 33, 13]',
    ],
    ['some channels in series', () => series(G, [[10, 20]], 2, 1), '[10/(s + 1), 10/(s + 1)]'],
    [
      'some channels in parallel',
      () =>
        parallel(
          [
            [1, 2],
            [3, 4],
          ],
          [
            [10, 20],
            [30, 40],
          ],
          2,
          1,
          2,
          1,
        ),
      '[1, 2, 0; 3, 14, 20; 0, 30, 40]',
    ],
    [
      'a number as a gain on each signal',
      () => series('1/2', G).select(1),
      '[(1/2)/(s + 1), 1/(s + 3)]',
    ],
    ['a single loop that scales', () => system('s + 1').mul(G).select(2), '[1, 1]'],
    ['a number added to each entry', () => system('[s, 0]').add(1), '[s + 1, 1]'],
    [
      'parameters of both',
      () => feedback(system('k/(s + a)'), system('b/s')),
      '[k*s/(s^2 + a*s + b*k)]',
    ],
    ['a complex gain', () => feedback(system('1/(s + i)'), '1 + 2i'), '[1/(s + 1 + 3*i)]'],
    ['a real and a complex system', () => series(system('1/s'), system('i*s')), '[i]'],
  ])('%s', (_, make, expected) => {
    expect(make().toString()).toBe(expected);
  });

  it('integral action gives the identity at rest, in both times', () => {
    expect(
      feedback(series(system('eye(2)/s'), G))
        .dcGain()
        .isIdentity(),
    ).toBe(true);
    expect(feedback(system('0.1/(z - 1)').toStateSpace()).dcGain().toString()).toBe('[1]');
    expect(model('[0, 0; 0, -2]', '[0; 1]', '[1, 1]', 0).dcGain().toString()).toBe('[1/2]');
    expect(() => system('[1, 1/s]').dcGain()).toThrow(
      refusal('singular', 'from input 2 to output 1 is infinite'),
    );
  });
});

describe('hidden modes', () => {
  it('stay states of a model', () => {
    const product = model(1, 1, 1, 0).mul(model(-1, 1, -2, 1));
    expect(product.A.rows).toBe(2);
    expect(product.warnings).toEqual([
      { code: 'unstable-cancellation', message: expect.stringContaining('hidden at 1.') },
    ]);
    expect(codes(product.toTransferMatrix())).toEqual(['unstable-cancellation']);
  });

  it.each([Q, R])(
    'are remembered by a transfer matrix over $name, and by all that is made of it',
    (field) => {
      const [P, K] = ['1/(s - 0.3)', '(s - 0.3)/(s + 2)'].map((text) => system(text, { field }));
      const loop = feedback(series(K, P));
      expect(loop.toString()).toBe('[1/(s + 3)]');
      const heirs = [
        loop,
        loop.G,
        feedback(K, P),
        lft(K.select([1, 1], [1, 1]), P),
        loop.add(1),
        append(2, loop),
        minimalModel(loop),
        series(loop, model(-1, 1, 1, 0)),
        system(loop.G),
      ];
      for (const heir of heirs)
        expect(
          takeSystem(heir)
            .withHiddenModes([])
            .map(({ code }) => code),
        ).toEqual(['unstable-cancellation']);
    },
  );

  it('depend on the time, and on the directions', () => {
    const cancel = (letter) =>
      series(system(`1/(${letter} + 2)`), system(`(${letter} + 2)/${letter}`));
    expect([codes(cancel('s')), codes(cancel('z'))]).toEqual([[], ['unstable-cancellation']]);
    const P = system('[1/(s - 1), 0; 0, 1]');
    expect(codes(series(P, system('[1, 0; 0, (s - 1)/(s + 1)]')))).toEqual([]);
    expect(codes(series(P, system('[(s - 1)/(s + 1), 0; 0, 1]')))).toEqual([
      'unstable-cancellation',
    ]);
    expect(codes(parallel(P, P))).toEqual([]);
  });
});

describe('time', () => {
  it('is taken from whichever operand knows it', () => {
    expect(series(system('1/z'), system('1/z', { sampleTime: 0.2 }))).toMatchObject({
      time: 'discrete',
      sampleTime: 0.2,
    });
    expect(series(system('2', { sampleTime: 1 }), G.select(1, 1)).time).toBe('continuous');
    expect(feedback(transferMatrix(Q, '1/z'), [[2]]).time).toBe('discrete');
    expect(series(2, 3).time).toBeUndefined();
  });
});

describe('refusals name both operands', () => {
  const sampled = (sampleTime) => system('1/z', { sampleTime });
  it.each([
    [
      () => series(system('1/s'), system('1/z')),
      'bad-input',
      'series: the first system is in continuous time, and the second system is in discrete time.',
    ],
    [
      () => feedback(sampled(0.1), sampled(0.2)),
      'bad-input',
      'the plant is in discrete time with the sample time 0.1, and the controller is in discrete time with the sample time 0.2.',
    ],
    [
      () => append(sampled(1), system('1/z'), sampled(2)),
      'bad-input',
      'the first system is in discrete time with the sample time 1, and the third',
    ],
    [() => series(model(0, 1, 1, 0), sampled(1)), 'bad-input', 'do not combine'],
    [
      () => series(G, [[1, 2, 3]]),
      'bad-input',
      'the first system is 2 × 2, and the second system is 1 × 3.',
    ],
    [() => series(G, system('1/s')), 'bad-input', '2 outputs of the first cannot drive 1 inputs'],
    [() => parallel(G, [[1, 2]]), 'bad-input', 'the second system is 1 × 2'],
    [
      () => G.add([[1, 2]]),
      'bad-input',
      'add: the first system is 2 × 2, and the second system is 1 × 2.',
    ],
    [() => feedback(G.select(1)), 'bad-input', 'The loop needs a controller that is 2 × 1.'],
    [() => lft(G, [[1, 2, 3]]), 'bad-input', 'Neither fits into the other'],
    [() => lft(G, G, 3, 1), 'bad-input', 'not 3 and 1'],
    [
      () => feedback(system('-s/(s + 1)')),
      'singular',
      'the plant is 1 × 1, and the controller is 1 × 1. Their loop is not well posed',
    ],
    [() => feedback(system('s').toStateSpace(), system('-1/s')), 'singular', 'not well posed'],
    [() => feedback(system('(s/3 + 1)/(s + 2)', { field: R }), -3), 'singular', 'not well posed'],
    [
      () => series(system('1/s', { field: GF(5) }), system('1/s')),
      'bad-input',
      'the first system is over GF(5), and the second system is over Q.',
    ],
    [
      () => series(system('1/s', { field: R }), system('1/s', { field: Qi })),
      'bad-input',
      'over R, and the second system is over Q(i)',
    ],
    [() => feedback(G, 1, { sing: 1 }), 'bad-input', 'Did you mean sign?'],
    [() => series(G, G, { colour: 1 }), 'bad-input', 'series has no option colour'],
    [() => feedback(G, 1, 2), 'bad-input', 'must be 1 or -1'],
    [
      () => feedback(G, 1, [0], [1]),
      'bad-input',
      '0 is no input of the plant. The positions run from 1 to 2.',
    ],
    [() => series(G), 'bad-input', 'series lacks the second system.'],
    [() => series(G, {}), 'bad-input', 'A system is needed'],
  ])('%#', (make, code, message) => {
    expect(make).toThrow(refusal(code, message));
  });
});

describe('names', () => {
  const plant = system(G, { inputNames: ['reflux', 'steam'], outputNames: 'x' });

  it('travel with the signals', () => {
    expect(feedback(plant, 2, { inputs: 'steam', outputs: 'x(2)' })).toMatchObject({
      inputNames: ['reflux', 'steam'],
      outputNames: ['x(1)', 'x(2)'],
    });
    expect(series(G, plant)).toMatchObject({ inputNames: ['', ''], outputNames: ['x(1)', 'x(2)'] });
    expect(plant.inv().select('steam', 'x')).toMatchObject({
      inputNames: ['x(1)', 'x(2)'],
      outputNames: ['steam'],
    });
    expect(system(minimalModel(plant)).inputNames).toEqual(['reflux', 'steam']);
    expect(system(G).inputNames).toEqual(['', '']);
  });

  it('wire a diagram, where an input may be injected and another left at zero', () => {
    const P = system('[1/(s+1), 5]', { inputNames: ['u', 'load'], outputNames: 'y' });
    const K = system('2/s', { inputNames: 'e', outputNames: 'u' });
    const loop = connect([P, K, sumBlock('e = r - y')], ['r', 'u'], 'y');
    expect(loop.toString()).toBe('[2/(s^2 + s + 2), s/(s^2 + s + 2)]');
    expect(loop).toMatchObject({ inputNames: ['r', 'u'], outputNames: ['y'] });
    expect(() => connect(P, K, 'r', 'y')).toThrow(
      'no system has the input "r". There are: u, load, e.',
    );
    expect(() => connect(P, P, 'u', 'y')).toThrow(
      'y is an output of the first system and of the second system',
    );
    expect(() => connect(P, K, sumBlock('E = r - y'), 'r', 'y')).toThrow(
      'nothing drives the input e',
    );
    expect(() => connect(sumBlock('y = r + y'), 'r', 'y')).toThrow(
      refusal('singular', 'signals y'),
    );
    expect(() => sumBlock('e = 2*r')).toThrow(refusal('parse', 'e = r - y'));
  });
});

it('a system in R keeps what was typed, also through a connection', () => {
  const product = series(
    system('(s + 1/3)/(s + 2)', { field: R }),
    transferMatrix(R, '1/((s + 1/3)*(s + 0.1))'),
  );
  expect(product.toString()).toBe('[1/(s^2 + 2.1*s + 0.2)]');
  const loop = feedback(product.toStateSpace(), '1/7');
  expect(transferOf(exactSystem(loop)).toString()).toBe('[1/(s^2 + 21/10*s + 12/35)]');
  expect(() => series(system('1e200/s', { field: R }), 1e200)).toThrow(
    'beyond the range of doubles',
  );
});
