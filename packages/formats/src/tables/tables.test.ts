import { describe, expect, it } from 'vitest';
import { answerOf, matrixIn, outcomeOf, refusalOf } from '../reading.fixtures.js';

describe('a grid', () => {
  it.each([
    '1.5,s\n-2,0\n',
    'Gains of the rig, day 2\n\n1.5\ts\n-2\t0',
    '# gains\n"1,5";s\n;\n-2;0;\n',
    'sep=;\n;1,5;s\n;-2;0',
    '```csv\n1.5,s\n-2,0\n```',
    'Gains,\n1.5, "s"\n−2, 0 # last row',
  ])('%j', (text) => expect(matrixIn(text)).toBe('[3/2, s; -2, 0]'));

  it('may be a column, or have spaces between numbers', () => {
    expect(matrixIn('1\n2\n')).toBe('[1; 2]');
    expect(matrixIn('  1.0e+00  -2.0e+00\n  3.0e+00   4.0e+00\n')).toBe('[1, -2; 3, 4]');
  });

  it.each([
    ['1,2\n3,4,5', /^bad-input.*line 2, column 1/],
    ['1,,2\n3,4,5', /^bad-input.*no value/],
    ['1.234;0,5\n1;2', /^parse.*1\.234 or 1234/],
    ['#DIV/0!,1\n2,3', /^bad-input.*no value/],
    ['n/a,1\n2,3', /^bad-input.*no value/],
    ['about 2,1\n2,3', /^parse/],
    ['u1,u2\n1,2', /^parse.*header/],
    ['t,y\n0,1\n1,2', /^bad-input.*realize-markov/],
  ])('refuses %j', (text, refusal) => expect(refusalOf(text, 'matrix')).toMatch(refusal));
});

describe('an impulse response', () => {
  it('has D at 0, and its step as the sample time', () => {
    const answer = answerOf('impulse', 'gain = 2\nTIME [ms];H12;H11\n0;1;2\n2,5;3;4\n');
    expect(answer).toMatchObject({
      field: 'R',
      sampleTime: 0.0025,
      result: { D: [['2', '1']], markov: [[['4', '3']]] },
    });
  });

  it('may have its header in a comment, and rounded times', () => {
    expect(answerOf('impulse', '# t,y\n0.333,5\n0.667,6\n1.000,7').result).toEqual({
      markov: [[['5']], [['6']], [['7']]],
    });
  });

  it.each([
    ['k,y\n1,1\n2,1\n4,1', /^bad-input.*even.*line 4/],
    ['k,y\n3,1\n4,1', /^bad-input.*start/],
    ['k,h11,h22\n1,1,1', /^bad-input.*\(1, 2\)/],
    ['k,y\n1,NaN', /^bad-input.*finite/],
  ])('refuses %j', (text, refusal) => expect(refusalOf(text, 'impulse')).toMatch(refusal));
});

describe('a frequency response', () => {
  it.each([
    ['f (Hz),Mag (dB),Phase (deg)\n1,20,-90', {}],
    ['freq_hz,re,im\n1,0,-10', {}],
    ['Frequency,Gain,Phase\nkHz,abs,°\n0.001,10,270', {}],
    [
      `w,mag,phase\n${2 * Math.PI},10,${-Math.PI / 2}`,
      { frequencyUnit: 'rad/s', magnitudeUnit: 'linear', phaseUnit: 'rad' },
    ],
  ])('%j', (text, options) => {
    const { points, values } = outcomeOf('samples', text, options).result;
    expect(points[0].im).toBeCloseTo(2 * Math.PI, 12);
    expect(values[0].get(0, 0).re).toBeCloseTo(0, 12);
    expect(values[0].get(0, 0).im).toBeCloseTo(-10, 12);
  });

  it.each([
    ['omega,re,im\n1,1,1', '--frequency-unit'],
    ['f (Hz),mag,phase (deg)\n1,1,1', '--magnitude-unit'],
    ['f (Hz),mag (dB),phase\n1,1,1', '--phase-unit'],
  ])('never guesses a unit: %j', (text, flag) =>
    expect(refusalOf(text, 'samples')).toContain(flag),
  );
});
