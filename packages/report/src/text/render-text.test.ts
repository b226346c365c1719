import { describe, expect, it } from 'vitest';
import { FLUTTER, outcomeOf } from '../outcome.fixtures.js';
import { renderText } from './render-text.js';

const linesOf = (...parameters: Parameters<typeof renderText>) =>
  renderText(...parameters)
    .trimEnd()
    .split('\n');

describe('an analysis', () => {
  it('starts with its verdicts, joins a pair, and ends with its checks', () => {
    const text = renderText(outcomeOf('analyze', FLUTTER));
    expect(text).toMatch(
      /^order 2 \(1 of 3 states is hidden\), unstable: 2 poles in the right half-plane\n/,
    );
    expect(text).toMatch(/≈0\.1 ± 1\.9975i +damping -0\.05 +frequency 2 rad\/s/);
    expect(text).toContain('uncontrollable modes (1): -5');
    expect(text).toMatch(/\nChecks that held: [^]+\.\n$/);
  });

  it('gives discrete frequencies by the sample time', () => {
    const text = renderText(outcomeOf('analyze', { G: '1/(z^2 + 1)', sampleTime: 0.5 }));
    expect(text).toContain('unstable: 2 poles on the unit circle');
    expect(text).toMatch(/±i +damping 0 +frequency 3\.14 rad\/s/);
  });

  it('shows polynomials where a field has no roots, and says why', () => {
    const text = renderText(outcomeOf('analyze', { G: 'k/(s + a)' }));
    expect(text).toContain('pole polynomial = s + a');
    expect(text).toContain('no meaning in Q with the parameters a, k');
  });
});

it.each([
  ['s^3 + 2*s^2 + s', 'det = s*(s + 1)^2'],
  ['-(s^2 + 4*s + 3)/(s^2 + 2*s)', 'det = -(s + 1)*(s + 3)/(s*(s + 2))'],
  ['s^6 - 1', 'det = s^6 - 1'],
  ['s/4 + 1/3', 'det = 0.25*s + 1/3'],
])('factors %s where that is short', (A, line) => {
  expect(linesOf(outcomeOf('det', { A }))[0]).toBe(line);
});

it('marks what it rounds, and rounds neither residues nor on request', () => {
  const A = '1234567890123/7';
  expect(linesOf(outcomeOf('det', { A }), { digits: 3 })[0]).toBe('det ≈ 1.76e11');
  expect(linesOf(outcomeOf('det', { A }), { exact: true })[0]).toBe(`det = ${A}`);
  const residue = outcomeOf('det', { A: '-1', field: 'GF(2147483647)' });
  expect(linesOf(residue)[0]).toBe('det = 2147483646');
});

it('aligns a matrix, and only names one that is too large', () => {
  expect(linesOf(outcomeOf('transfer', { G: '[1/s, 10; 1, s + 1]' })).slice(0, 2)).toEqual([
    'G = [ 1/s     10 ]',
    '    [   1  s + 1 ]',
  ]);
  const large = outcomeOf('transfer', { G: Array.from({ length: 30 }, () => ['s']) });
  expect(linesOf(large)[0]).toBe('G: 30 × 1; --full prints it');
  expect(linesOf(large, { full: true })[29]).toBe('    [ s ]');
});

it('uses colour only on request', () => {
  const outcome = outcomeOf('roots', { p: 's - 1' });
  expect(renderText(outcome)).not.toContain('\x1b');
  expect(renderText(outcome, { colour: true })).toContain('\x1b[31munstable');
});
