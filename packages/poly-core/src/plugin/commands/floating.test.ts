import { describe, expect, it } from 'vitest';
import {
  execute,
  plugin,
  polynomialMatrix,
  R,
  Registry,
  toAnswer,
  transferMatrix,
} from '../../index.js';

const registry = new Registry([plugin]);
const run = (name: string, request: object) => execute(registry, name, { field: 'R', ...request });
const answer = (name: string, request: object) => toAnswer(run(name, request));
const codes = (name: string, request: object) => run(name, request).warnings.map((w) => w.code);
const P = (text: string) => polynomialMatrix(R, text);
const G = (text: string) => transferMatrix(R, text);
const real = (...values: number[]) => values.map((re) => ({ re, im: 0, multiplicity: 1 }));

/** For each command: a request, and answers with something missing, spare and moved. */
const SPOILED = {
  det: [
    { A: '[s + 1, 1; 0, s + 2]' },
    ...['s + 1', '(s+1)*(s+2)*(s/1e9 + 1)', '(s+1)*(s+2.1)'].map((f) => ({ det: G(f).get(0, 0) })),
  ],
  rank: [{ A: '[s, 1, 0; s^2, s, 0; 0, 0, s + 1]' }, { rank: 1 }, { rank: 3 }, { rank: 2.5 }],
  roots: [
    { p: '(s+1)*(s+2)' },
    { roots: real(-1) },
    { roots: real(-3, -2, -1) },
    { roots: real(-2.1, -1) },
    { stable: false },
  ],
  transfer: [
    { A: '[-1, 0; 0, -3]', B: '[1; 1]', C: '[1, 1]' },
    { G: G('1/(s+1)') },
    { G: G('(1/(s+1) + 1/(s+3))*(1 + s/1e15)') },
    { G: G('1/(s+1) + 1/(s+3.2)') },
  ],
  kernel: [
    { A: '[s + 1, -1]' },
    { N: P('[1; s + 1]').sliceColumns(1), indices: [], rank: 2 },
    { N: P('[s + 2; (s + 1)*(s + 2)]'), indices: [2] },
    { N: P('[1; s + 1.1]') },
  ],
  reduce: [
    { A: '[1, s; s, s^2 + s + 1]' },
    { R: P('[1, s; 0, 0]'), U: P('[1, 0; 0, 0]'), degrees: [1], rank: 1 },
    { R: P('[1, s; 0, s + 1]'), U: P('[1, 0; -s, 1]'), degrees: [1, 1] },
    { R: P('[1, -1; 0, s + 1.2]'), U: P('[s + 1, -1; -s, 1]'), degrees: [0, 1] },
  ],
  divide: [
    { A: '[s^2 + 3*s + 3]', B: '[s + 1]' },
    { R: P('[0]') },
    { Q: P('[s + 1]'), R: P('[s + 2]') },
    { Q: P('[s + 2.2]') },
  ],
};

describe.each([undefined, 1e-3])('at the tolerance %s', (tolerance) => {
  it.each(Object.entries(SPOILED))('the checks of %s reject spoiled answers', (name, cases) => {
    const [request, ...spoilers] = cases;
    const { command, input, result, settings } = run(name, { ...request, tolerance });
    const passes = (changes: object) =>
      command.verify(input, { ...result, ...changes }, settings).every(({ holds }) => holds);
    expect(passes({})).toBe(true);
    expect(spoilers.map(passes)).not.toContain(true);
  });
});

it('decides on short numbers as they are typed', () => {
  const A = '[s + 1, 1; s + 1, 1 + 1e-11*s]';
  expect(answer('det', { A }).result).toEqual({ det: '1e-11*s^2 + 1e-11*s' });
  expect(answer('reduce', { A }).result).toMatchObject({ rank: 2, degrees: [1, 1] });
  expect(answer('kernel', { A }).result.indices).toEqual([]);
  const division = answer('divide', { A: '[(s + 1)^9 + 1e-11]', B: '[s + 1]' });
  expect(division.result.R).toEqual([['1e-11']]);
  expect(division.warnings).toEqual([]);
});

it.each(['1e-8', '1', '1e8'])('finds the same degrees in the unit %s', (unit) => {
  const x = `(${unit}*s)`;
  const A = `[${x} + 1, ${unit}*${x}^2, 1; 0, ${unit}^2*(${x} + 2), ${unit}*${x}]`;
  for (const method of ['auto', 'convolution'])
    expect(answer('kernel', { A, method }).result.indices).toEqual([3]);
  for (const method of ['auto', 'null-space'])
    expect(answer('reduce', { A, method }).result.degrees).toEqual([1, 2]);
});

it('takes a loss of rank within the rounding of long numbers, and says so', () => {
  const [a, b] = [Math.SQRT2, Math.PI];
  const A = `[s + ${a}, ${b}; ${b}*s + ${a * b}, ${b * b}]`;
  expect(answer('det', { A }).result.det).toBe('0');
  for (const name of ['det', 'rank', 'reduce', 'kernel'])
    expect(codes(name, { A }), name).toEqual(['near-cancellation']);
  const division = { A: `[s^2 + ${a + b}*s + ${a * b}]`, B: `[s + ${a}]` };
  expect(answer('divide', division).result.R).toEqual([['0']]);
  expect(codes('divide', division)).toEqual(['near-cancellation']);
});

it('cuts the hidden mode of a rotated model from its transfer matrix, and says so', () => {
  const [c, s] = [Math.cos(1), Math.sin(1)];
  const A = [
    [-c * c - 2 * s * s, c * s],
    [c * s, -s * s - 2 * c * c],
  ];
  const { result, warnings } = run('transfer', { A, B: [[c], [s]], C: [[c - s, s + c]] });
  expect(result.G.get(0, 0).denominator.coefficients).toEqual([expect.closeTo(1, 13), 1]);
  expect(warnings.map(({ code }) => code)).toEqual(['near-cancellation']);
});

it('gives the transfer matrix of a typed model in lowest terms', () => {
  const model = { A: '[-0.1, 0; 0, -0.1]', B: '[1; 2]', C: '[0.3, 0.1]' };
  expect(answer('transfer', model).result.G).toEqual([['0.5/(s + 0.1)']]);
});

it('lets a tolerance cut a pole from a transfer matrix, whatever its relative degree becomes', () => {
  const model = { A: '[-1, 0; 1000000, -1000000]', B: '[1; 0]', C: '[0, 1]' };
  const { command, input, settings } = run('transfer', { ...model, tolerance: 1e-3 });
  const checks = command.verify(input, { G: G('1/(s + 1)') }, settings);
  expect(checks[1]).toMatchObject({ name: 'G has the true relative degrees', holds: true });
});
