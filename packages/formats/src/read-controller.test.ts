import {
  defineCommand,
  execute,
  hasTrueDelays,
  input,
  isStateSpace,
  Registry,
  system,
  toAnswer,
  withTrueDelays,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { readController } from './read-controller.js';
import { readInput } from './read-input.js';
import { writeCsv } from './writing/csv.js';

const echo = (name, inputs, more = {}) =>
  defineCommand({
    name,
    summary: '',
    inputs,
    example: {},
    run: () => ({}),
    verify: () => [],
    ...more,
  });
const registry = new Registry([
  {
    name: 'echo',
    contract: 1,
    commands: [
      echo('close', {
        system: input.systemWithDelays(),
        controller: input.optional(input.controller()),
      }),
      echo('design', { system: input.system() }),
      echo(
        'sample',
        { system: input.system(), period: input.number('') },
        {
          resultTime: ({ period }) => ({ time: 'discrete', variable: 'z', sampleTime: period }),
          table: () => [
            { heading: 't [s]', values: [0, 0.5] },
            { heading: '=a,"b"', values: [1e-9, null] },
          ],
        },
      ),
    ],
  },
]);

function read(command, source, options = {}) {
  const { request, warnings } = readInput(source, registry.command(command), options);
  const outcome = execute(registry, command, request);
  return {
    ...outcome,
    ...outcome.input,
    codes: [...warnings, ...outcome.warnings].map(({ code }) => code),
  };
}
const closed = (plant, controller) =>
  read('close', plant, { overrides: readController(controller).request });
const text = (given) => system(given).toString();
const answer = (result, settings = { variable: 's', time: 'continuous' }) =>
  JSON.stringify({ version: 1, field: 'Q', ...settings, result });
const MODEL = {
  A: [
    ['0', '0'],
    ['0', '-1'],
  ],
  B: [['1'], ['0']],
  C: [['2', '0']],
  D: [['1']],
};
const SAMPLED = { variable: 'z', time: 'discrete', sampleTime: 0.5 };

describe('a system that keeps its delays', () => {
  const SOURCES = [
    'exp(-2*s)/(s+1)',
    "s = tf('s');\nG = exp(-3*s)/(s+1)/exp(-s);",
    '{"G": [["1/(s+1)"]], "delays": [[2]]}',
    '{"G": [["exp(-0.5*s)/(s+1)"]], "inputDelays": 1.5}',
    '{"A": [[-1]], "B": [[1]], "C": [[1]], "delays": [[2]], "field": "R"}',
  ];

  it.each(SOURCES)('reads %s with no Padé fraction', (source) => {
    const { system: G, codes } = read('close', source);
    expect([G.delays, text(G.withoutDelays()), codes]).toEqual([[[2]], '[1/(s + 1)]', []]);
    expect(() => read('design', source)).toThrow(/--pade/);
  });

  it.each(SOURCES)('remembers the true delays of %s under --pade', (source) => {
    for (const command of ['design', 'close']) {
      const { system: G, codes } = read(command, source, { pade: 1 });
      expect(text(G)).toBe('[(-s + 1)/(s^2 + 2*s + 1)]');
      expect([withTrueDelays(G).delays, codes]).toEqual([[[2]], ['delay-approximated']]);
    }
  });

  it('still approximates a delay that is a parameter', () => {
    const { system: G } = read('design', 'exp(-2*T*s)', { pade: 1 });
    expect(hasTrueDelays(withTrueDelays(G))).toBe(false);
    expect(text(G)).toBe(text('(1 - T*s)/(1 + T*s)'));
  });

  it('refuses a delay outside a continuous transfer matrix', () => {
    expect(() => read('close', 'Nr = exp(-s)\nDr = s + 1')).toThrow(/delay/);
    expect(() => read('close', 'exp(-z)/z')).toThrow(/continuous/);
  });
});

describe('a controller', () => {
  it.each([
    '1 + 2/s',
    'K = tf([1 2], [1 0]);',
    "s = tf('s'); K = 2; C = 1 + K/s;",
    "s = tf('s'); G = 1/(s+1); K = 1 + 2/s; L = G*K;",
    'A = 0; B = 1; C = 2; D = 1;',
    '{"num": [1, 2], "den": [1, 0]}',
    '{"G": [["1/(s+3)"]], "delays": [[1]], "K": [["1 + 2/s"]]}',
    answer({ K: [['(s + 2)/s']], closedLoop: [['1/s']] }),
    answer({ K: [['7']], controller: MODEL }),
    answer(MODEL),
  ])('is read from the file %s', (file) => {
    expect(text(closed('1/(s+1)', file).controller)).toBe('[(s + 2)/s]');
  });

  it('keeps its states', () => {
    for (const { controller } of [
      closed('1/s', answer({ controller: MODEL })),
      read('close', 'G = tf(1, [1 0]); K = ss([0 0; 0 -1], [1; 0], [2 0], 1);'),
    ])
      expect(isStateSpace(controller) && controller.A.rows).toBe(2);
  });

  it.each([
    ['K = 3; G = K/(s+1);', undefined],
    ['K = 3; G = 1/(s+1); L = K*G;', '[3]'],
    ['K = 3; P = 1/(s+1); C = K/s;', '[3/s]'],
    ['{"A": [[0.5]], "B": [[1]], "C": [[1]], "K": "1/(z-1)"}', '[1/(z - 1)]'],
  ])('is told from a gain of the plant in %s', (file, expected) => {
    const { controller } = read('close', file);
    expect(controller && text(controller)).toBe(expected);
  });

  it('must be in the time of the plant, unless it is constant', () => {
    const plant = '{"A": [[0.5]], "B": [[1]], "C": [[1]], "sampleTime": 0.25}';
    expect(() => closed('1/s', answer(MODEL, SAMPLED))).toThrow(/Sample the plant/);
    expect(() => closed('1/s', '1/z')).toThrow(/discrete time, and the plant is in continuous/);
    expect(() => closed(plant, '1/s')).toThrow(/Sample the controller/);
    expect(() => closed(plant, 'K = ss(0, 1, 1, 0)')).toThrow(/Sample the controller/);
    expect(() => closed(plant, answer(MODEL, SAMPLED))).toThrow(/one period/);
    expect(() => read('close', '{"G": "1/z", "K": "1/s"}')).toThrow(/Sample the controller/);
    expect(text(closed(plant, answer({ K: [['2']] })).controller)).toBe('[2]');
    expect(system(closed(plant, '1/z').controller).sampleTime).toBe(0.25);
  });

  it('is not guessed among several systems', () => {
    expect(() => readController('G = 1/s; Gc = 1/(s+2);')).toThrow(/Name the controller K/);
  });

  it('is the system of a command that is given a design', () => {
    const design = answer({ K: [['7']], closedLoop: [['1/s']], controller: MODEL });
    for (const options of [{}, { system: 'controller' }]) {
      const { system: K, controller } = read('close', design, options);
      expect([text(K), controller]).toEqual(['[(s + 2)/s]', undefined]);
    }
    expect(text(read('design', design, { system: 'closedLoop' }).system)).toBe('[1/s]');
    expect(() => read('design', design, { system: 'H' })).toThrow(/K, closedLoop, controller/);
  });
});

describe('an answer', () => {
  const outcome = execute(registry, 'sample', { G: '1/s', period: 0.5 });

  it('has the time that its command sets', () => {
    expect(toAnswer(outcome)).toMatchObject(SAMPLED);
  });

  it('is written as CSV if it has a table', () => {
    expect(writeCsv(outcome)).toBe('t [s],"\'=a,""b"""\n0,1e-9\n0.5,\n');
    expect(() => writeCsv(execute(registry, 'design', { G: '1/s' }))).toThrow(/gives none/);
  });
});
