import {
  C,
  execute,
  feedback,
  GF,
  Q,
  R,
  series,
  system,
  transferMatrix,
  transferOf,
} from '@polymat/poly-core';
import { polesZeros } from '@polymat/smith-mcmillan';
import { rootTwoField } from '@polymat/test-kit';
import { all, create } from 'mathjs';
import { describe, expect, it } from 'vitest';
import {
  OUTPUT_FORMATS,
  readInput,
  readSystem,
  toLatex,
  writeOutcome,
  writeSystem,
} from './index.js';
import { installCommands, toMathjs } from './mathjs/index.js';
import { outcomeOf, refusalOf, registry, transferIn } from './reading.fixtures.js';

const codes = (warnings) => warnings.map(({ code }) => code);
const refusal = (code, words = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(words) });

function warningsOf(source, options = {}) {
  const heard = [];
  readSystem(source, { ...options, onWarning: (warning) => heard.push(warning) });
  return codes(heard);
}

describe('readSystem', () => {
  it.each([
    ['sys = ss(-2, 1, 1, 0, 0.1);', 0.1],
    ['import control as ct\nG = ct.tf([1], [1, 2], dt=0.5)', 0.5],
    ['G = \\frac{1}{z + 2}', undefined],
    ['{ "A": -2, "B": 1, "C": 1, "variable": "z" }', undefined],
    ['{ "num": [1], "den": [1, 2], "Ts": 3 }', 3],
    ['{ "Nr": 1, "Dr": "z + 2", "method": "smith", "controller": { "K": 1 } }', undefined],
  ])('finds the discrete plant of %s', (source, sampleTime) => {
    const G = readSystem(source);
    expect([`${G}`, G.time, G.sampleTime]).toEqual(['[1/(z + 2)]', 'discrete', sampleTime]);
    expect(polesZeros(G).stable).toBe(false);
  });

  it('keeps the states of a model, and lets options win', () => {
    const script = 'P = ss([-1 0; 0 2], [1; 0], [1 1], 0); K = tf(1, [1 0]);';
    const G = readSystem(script, { system: 'P', sampleTime: 2, field: R, inputNames: 'u' });
    expect([G.A.rows, G.field, G.sampleTime, G.inputNames]).toEqual([2, R, 2, ['u']]);
    expect(() => readSystem(script)).toThrow(refusal('bad-input', /several systems/));
  });

  it.each([
    ['G = 0.1/(s + 1)', {}, Q],
    ['G = sqrt(2)*exp(-s)/(s + 1)', {}, R],
    ['G = pi/(s + 1i)', {}, C],
    ['{ "G": "1/s", "field": "R" }', {}, R],
    ['G = 1/s', { field: 'GF(5)' }, GF(5)],
    ['G = sqrt2/s', { field: rootTwoField() }, rootTwoField()],
  ])('reads %s in the field of the command', (source, options, field) => {
    expect(readSystem(source, options).field.name).toBe(field.name);
  });

  it('keeps parameters', () => {
    expect(readSystem('G = k/(s + a)').field.parameters).toEqual(['a', 'k']);
  });

  it.each([
    "s = tf('s'); lag = exp(-3*s); G = [lag/(s+1), lag/exp(-s)/s];",
    'G = \\begin{bmatrix} \\frac{e^{-3s}}{s+1} & \\frac{e^{-2s}}{s} \\end{bmatrix}',
    '{ "G": [["exp(-3*s)/(s+1)", "exp(-2*s)/s"]] }',
    '{ "G": [["1/(s+1)", "1/s"]], "delays": [[3, 2]], "pade": 4 }',
    '{ "P": [["exp(-s)/(s+1)", "1/s"]], "delays": [[2, 2]] }',
  ])('keeps the delays of %s', (source) => {
    const G = readSystem(source);
    expect([G.delays, `${G.withoutDelays()}`]).toEqual([[[3, 2]], '[1/(s + 1), 1/s]']);
    expect(`${readSystem(source, { pade: 1 }).select(1, 2)}`).toBe('[(-s + 1)/(s^2 + s)]');
    expect([warningsOf(source), warningsOf(source, { pade: 1 })]).toEqual([
      [],
      ['delay-approximated'],
    ]);
  });

  it.each([
    '{ "G": [["1/s", 1]], "inputNames": ["hot", "cold"], "outputNames": "level" }',
    "G = [1/s, 1]; inputNames = {'hot', 'cold'}; outputNames = 'level';",
  ])('finds the names in %s', (source) => {
    expect(`${readSystem(source).select('level', 'hot')}`).toBe('[1/s]');
  });

  it('warns as a command does', () => {
    expect(warningsOf('load data\nG = 1/s')).toEqual(['not-loaded']);
    expect(warningsOf('{ "A": 0, "B": 1, "C": 1, "G": "2/s" }')).toEqual(['several-forms']);
    expect(warningsOf('{ "A": 0, "B": 1, "C": 1, "G": "1/s", "delays": 1 }')).toEqual([]);
  });

  it('refuses what it would have to drop', () => {
    expect(() => readSystem("G = tf(1, [1 1], 'InputDelay', 2);")).toThrow(refusal('parse'));
    expect(() => readSystem('{ "G": "1/s", "delay": 2 }')).toThrow(
      refusal('bad-input', /mean delays/),
    );
    expect(() => readSystem(undefined)).toThrow(refusal('bad-input', /text or the bytes/));
  });
});

describe('a JSON request with delays', () => {
  const file = '{ "G": [["1/s"]], "delays": [[2]] }';
  const approximated = '[(-s + 1)/(s^2 + s)]';
  function allWarnings(source, options) {
    const { request, warnings } = readInput(source, registry.command('transfer'), options);
    return codes([...warnings, ...execute(registry, 'transfer', request).warnings]);
  }

  it('needs pade, and warns of it once', () => {
    expect(refusalOf(file)).toMatch(/^bad-input.*--pade/);
    expect(transferIn(file, { pade: '1' })).toBe(approximated);
    expect(allWarnings(file, { pade: 1 })).toEqual(['delay-approximated']);
    expect(allWarnings('{ "G": "exp(-s)", "delays": 1 }', { pade: 1 })).toEqual([
      'delay-approximated',
    ]);
    expect(refusalOf(file, 'transfer', { pade: 201 })).toMatch(/^limit.*200/);
  });

  it('takes the order from the file, unless the option gives one', () => {
    expect(transferIn('{ "G": "exp(-2*s)/s", "pade": 1 }')).toBe(approximated);
    expect(transferIn('{ "G": "1/s", "delays": 2, "pade": 5 }', { pade: 1 })).toBe(approximated);
  });

  it('is exact in discrete time', () => {
    const sampled = '{ "G": "1/(z - 1)", "delays": 0.2, "sampleTime": 0.1 }';
    expect(transferIn(sampled)).toBe('[1/(z^3 - z^2)]');
    expect(allWarnings(sampled, { pade: 2 })).toEqual([]);
  });

  it('keeps them with G, and with nothing else', () => {
    const loop = '{ "G": [["1/s"]], "K": [[3]], "delays": [[2]] }';
    expect(transferIn(loop, { system: 'G', pade: 1 })).toBe(approximated);
    expect(transferIn(loop, { system: 'K' })).toBe('[3]');
    expect(transferIn('G = 1/s', { overrides: { delays: '2' }, pade: 1 })).toBe(approximated);
    expect(refusalOf(file, 'det')).toMatch(/^bad-input.*no delays/);
  });
});

describe.each(OUTPUT_FORMATS)('a system written as %s', (format) => {
  const names = { inputNames: ['valve', 'pump'], outputNames: 'level' };

  it.each([
    system('[1/(s + 1), 2]', names),
    system('[1/(z + 2), 1/z]', { sampleTime: 0.5 }),
    system({ A: '[0.5, 1; 0, 2]', B: '[1, 0; 0, 0]', C: '[1, 1]' }, { sampleTime: 0.1, ...names }),
    system({ A: '[1, 0; 0, 1]', E: '[0, 1; 0, 0]', B: '[0; 1]', C: '[1, 0]' }),
    system({ Nr: 's', Dr: 's^2 + 1' }),
    system('0.25/(s + 1)', { field: R }),
  ])('is read back: %s', (G) => {
    const back = readSystem(writeSystem(G, format), { field: G.field });
    const lost = format === 'latex' ? { inputNames: undefined, outputNames: undefined } : {};
    expect(back.toJSON()).toEqual({ ...G.toJSON(), ...lost });
  });

  it('keeps its delays, or is refused', () => {
    const write = () => writeSystem(system('exp(-2*s)/s'), format);
    if (format === 'json') expect(readSystem(write()).delays).toEqual([[2]]);
    else expect(write).toThrow(refusal('bad-input', /pade/));
  });
});

it('writes a warning of the mode that a transfer matrix hides', () => {
  expect(writeSystem(series(system('(s - 1)/s'), system('1/(s - 1)')), 'matlab')).toMatch(
    /unstable-cancellation/,
  );
});

describe('toLatex', () => {
  it('gives the transfer matrix of a system in the letter of its time', () => {
    const G = system({ A: -2, B: 1, C: 1 }, { sampleTime: 1 });
    expect(toLatex(G).latex).toBe('\\frac{1}{z + 2}');
    expect(toLatex({ controller: G }, { variable: 'q' }).latex).toBe('\\frac{1}{q + 2}');
    expect(toLatex(transferOf(G)).latex).toBe('\\begin{bmatrix} \\frac{1}{z + 2} \\end{bmatrix}');
  });

  it('typesets delays, also inside a loop', () => {
    expect(toLatex(system('exp(-2*s)'), { variable: 'p' }).latex).toBe('e^{-2 p}');
    const G = system('[exp(-2.5*s)/(s + 1), 1; 0, -3*exp(-s)]');
    for (const value of [G, feedback(G.select(1, 1), 1)])
      expect(`${readSystem(`G = ${toLatex(value).latex}`)}`).toBe(`${value}`);
  });
});

describe('mathjs', () => {
  const math = create(all);

  it('evaluates a system, with its delays', () => {
    expect(toMathjs(math, system('1/(z + 2)')).get([0, 0]).evaluate({ z: 2 })).toBe(0.25);
    expect(toMathjs(math, system('exp(-2*s)/s')).get([0, 0]).evaluate({ s: 1 })).toBeCloseTo(
      Math.exp(-2),
      14,
    );
    expect(toMathjs(math, transferMatrix(Q, '1/z')).get([0, 0]).evaluate({ s: 2 })).toBe(0.5);
  });

  it('hands a system value to a command', () => {
    installCommands(math);
    const G = system({ A: -2, B: 1, C: 1 }, { sampleTime: 1 });
    expect(math.polesZeros(G).stable).toBe(false);
    expect(math.evaluate('polyDet(G)', { G }).det.evaluate({ z: 2 })).toBe(0.25);
    expect(math.mcmillanDegree(system('exp(-s)/s'), { pade: 2 }).degree).toBe(3);
  });
});

it.each([
  ['fileName', () => readSystem('1/s', { filename: 'a.m' })],
  ['pade', () => readInput('1/s', registry.command('transfer'), { Pade: 1 })],
  ['digits', () => writeOutcome(outcomeOf('transfer', '1/s'), 'latex', { digit: 3 })],
  ['digits', () => writeSystem(system('1/s'), 'latex', { digit: 3 })],
  ['variable', () => toLatex(system('1/s'), { varaible: 'p' })],
])('refuses a misspelt %s', (meant, call) => {
  expect(call).toThrow(refusal('bad-input', new RegExp(`mean ${meant}`)));
});
