import { GF, Q, Qi, R, transferMatrix } from '@polymat/poly-core';
import { rationalMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answerOf, outcomeOf } from '../reading.fixtures.js';
import { toLatex } from './latex-values.js';
import { formatOfFile, OUTPUT_FORMATS, writeOutcome } from './write-outcome.js';

const EXACT_FORMATS = OUTPUT_FORMATS.filter((format) => format !== 'mat');

function written(command, request, format, options = {}) {
  return writeOutcome(outcomeOf(command, JSON.stringify(request)), format, options);
}

function expectRoundTrip(command, request, format) {
  const { result, field, variable, time, sampleTime } = answerOf(command, JSON.stringify(request));
  const again = answerOf(command, written(command, request, format));
  expect(again).toMatchObject({ result, field, variable, time });
  expect(again.sampleTime).toBe(sampleTime);
}

describe.each(EXACT_FORMATS)('%s reads back', (format) => {
  it.each([Q, Qi, GF(7), R])('random matrices over $name', (field) => {
    const property = fc.property(rationalMatrices(field), (A) => {
      expectRoundTrip('matrix', { A: A.toStrings(), field: field.name }, format);
    });
    fc.assert(property, { numRuns: 25 });
  });

  it.each([
    { A: '[k_p/(T1*s + lambda), Kp*N; T_2, 1/gamma]' },
    { A: '[1/x, x^2]', sampleTime: 0.25 },
    { A: '[s/3, 1e-30*s^12]', time: 'discrete' },
    { A: '[1e-30*z, 2.5e+40]', field: 'R' },
    { A: '[(3^700 + 1)/2^1100]' },
    { A: [[1], [2]] },
    { A: [Array(12).fill('s')] },
  ])('%j', (request) => expectRoundTrip('matrix', request, format));

  it.each([{ sampleTime: 0.02 }, { time: 'discrete' }, {}])('a model with %j', (settings) => {
    expectRoundTrip(
      'model',
      { A: '[1/3, 1; 0, 2]', B: '[0; 1]', C: '[1, 0]', ...settings },
      format,
    );
  });
});

describe('a MAT file reads back', () => {
  it('as the nearest doubles', () => {
    const property = fc.property(rationalMatrices(Q), (A) => {
      const text = A.entries.length === 0 ? `zeros(${A.rows}, ${A.columns})` : A.toString();
      const file = written('matrix', { A: text, sampleTime: 0.5, variable: 's' }, 'mat');
      const { result, settings } = outcomeOf('matrix', file);
      expect(settings.sampleTime).toBe(0.5);
      expect(result.A.equals(A.convert(R, Number))).toBe(true);
    });
    fc.assert(property, { numRuns: 50 });
  });

  it('with a warning only if it was rounded', () => {
    const codes = [];
    for (const A of ['[0.1]', '[1/3]'])
      written('matrix', { A }, 'mat', { onWarning: ({ code }) => codes.push([A, code]) });
    expect(codes).toEqual([['[1/3]', 'rounded']]);
  });
});

it('marks what LaTeX has rounded', () => {
  expect(written('matrix', { A: '[100000/300001]' }, 'latex', { digits: 3 })).toContain(
    String.raw`A \approx \begin{bmatrix} 0.333 `,
  );
  expect(toLatex(transferMatrix(Q, '(1 - s/2)/s^2').get(0, 0))).toEqual({
    latex: String.raw`\frac{-\frac{1}{2} s + 1}{s^{2}}`,
    isRounded: false,
  });
});

it('takes the format from the ending', () => {
  expect(['a.M', 'a.mat', 'a.tex', 'a.txt'].map(formatOfFile)).toEqual([
    'matlab',
    'mat',
    'latex',
    undefined,
  ]);
});
