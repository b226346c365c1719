import { describe, expect, it } from 'vitest';
import { execute, plugin, Registry, toAnswer, toRefusal, type Request } from '../../index.js';

const registry = new Registry([plugin]);
const answer = (command: string, request: Request) => toAnswer(execute(registry, command, request));

function refusal(command: string, request: Request) {
  try {
    return answer(command, request);
  } catch (error) {
    return toRefusal(error).error;
  }
}

describe('the letters of a request', () => {
  it.each([
    [{ A: '[s, 1; 0, z]' }, { field: 'Q', variable: 's', time: 'continuous' }],
    [{ A: '[z, k; 0, 1]' }, { variable: 'z', time: 'discrete' }],
    [{ A: '[y, x; 0, 1]' }, { variable: 'x' }],
    [
      { A: '2', Ts: 0.1 },
      { variable: 'z', time: 'discrete', sampleTime: 0.1 },
    ],
    [
      { A: '2', dt: 0 },
      { variable: 's', time: 'continuous' },
    ],
    [{ A: 's + j' }, { field: 'Q(i)' }],
    [{ A: 's + pi' }, { field: 'R' }],
    [{ A: 'Ts + s', variable: 's' }, { result: { det: 's + Ts' } }],
    [{ A: [[0.1]], field: 'GF(7)' }, { result: { det: '5' } }],
  ])('settle %j', (request, settled) => {
    expect(answer('det', request)).toMatchObject(settled);
  });
});

describe('a system', () => {
  it.each([
    { G: '(s + 3)/(s + 2)' },
    { A: -2, B: 1, C: 1, D: 1 },
    { A: -4, B: 2, C: 1, D: 1, E: 2 },
    { Nr: 's^2 + 3*s', Dr: 's^2 + 2*s' },
    { Dl: '2*s + 4', Nl: '2*s + 6' },
    { num: [[[0, 1, 3]]], den: [[[1, 2]]] },
  ])('reads alike as %j', (request) => {
    expect(answer('transfer', request).result.G).toEqual([['(s + 3)/(s + 2)']]);
  });

  it('may have no states', () => {
    const request = { A: [], B: [], C: [[], []], D: [[1], [2]] };
    expect(answer('transfer', request).result.G).toEqual([['1'], ['2']]);
  });

  it('warns only of forms that differ', () => {
    const codes = (G: string) =>
      answer('transfer', { A: -2, B: 1, C: 1, G }).warnings.map(({ code }) => code);
    expect(codes('1/(s + 2)')).toEqual([]);
    expect(codes('1/(s + 3)')).toEqual(['several-forms']);
  });
});

it.each([
  ['det', {}, 'bad-input', 'lacks A'],
  ['det', { A: [[1, 2], [3]] }, 'bad-input', 'row 2'],
  ['det', { A: '1/(s - s)' }, 'bad-input', 'zero'],
  ['det', { A: '1/(5*s + 10)', field: 'GF(5)' }, 'bad-input', 'zero'],
  ['det', { A: 's', field: 'GF(6)' }, 'bad-input', 'not prime'],
  ['det', { A: 's', method: 'guess' }, 'bad-input', 'bareiss'],
  ['det', { A: 's', time: 'continuous', sampleTime: 1 }, 'bad-input', 'discrete'],
  ['det', { A: 'K/(Ts+1)' }, 'parse', 'T*s'],
  ['det', { A: 's + pi', field: 'Q' }, 'unsupported-field', 'pi'],
  ['det', { A: 's^999999999' }, 'limit', 'degree'],
  ['transfer', { A: 1, B: 1 }, 'bad-input', 'lacks C'],
  ['transfer', { G: 'a/(p + 1)' }, 'parse', 'variable'],
  ['transfer', { G: '1/(q + 1)' }, 'parse', 'time'],
  ['transfer', { Nr: 1, Dr: 0 }, 'singular', 'Dr'],
])('%s refuses %j', (command, request, code, words) => {
  expect(refusal(command, request)).toEqual({ code, message: expect.stringContaining(words) });
});
