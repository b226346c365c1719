import { describe, expect, it } from 'vitest';
import { Qi } from '../../algebra/fields/complex.js';
import { Q } from '../../algebra/fields/rationals.js';
import { R } from '../../numeric/fields/floats.js';
import { polynomial, scalar, transferMatrix } from './constructors.js';

function refusalOf(text, field = Q) {
  try {
    return `accepted: ${transferMatrix(field, text)}`;
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
}

describe('the grammar', () => {
  it.each([
    ['-s^2 + 1/2*s - 2^2', '[-s^2 + 1/2*s - 4]'],
    ['2s(s+1)^2 - s**3', '[s^3 + 4*s^2 + 2*s]'],
    ['s^-1(s + 1)', '[(s + 1)/s]'],
    ['1.5×10⁻²·s² − .5 – 1.0D+1', '[3/200*s^2 - 21/2]'],
    ['[1 -s, 1 - s (s+1) 2i]', '[1, -s, -s + 1, s + 1, 2*i]'],
    ['[1 2\n 3 4;]', '[1, 2; 3, 4]'],
    ['[[1, s],\n [2, 3]]', '[1, s; 2, 3]'],
    ['[[1 2] [3]; eye(1) zeros(1, 2)]', '[1, 2, 3; 1, 0, 0]'],
    ['{{2 s, s -1}}', '[2*s, s - 1]'],
    ["[1 i]' * [s 1]", '[s, 1; -i*s, -i]'],
    ['[s 1; 0 s]^-2', '[1/s^2, -2/s^3; 0, 1/s^2]'],
    ['diag([1 2])\\[2; 2] .* [s; 1]', '[2*s; 1]'],
    ['conv([1 1], [1 -1])', '[1, 0, -1]'],
    ['1./[1 2]', '[1, 1/2]'],
  ])('reads %j', (text, expected) => expect(transferMatrix(Qi, text).toString()).toBe(expected));

  it.each([
    ['1/s(s+1)', /^parse.*1\/\(s\*\(s\+1\)\) or \(1\/s\)\*\(s\+1\)/],
    ['1/2s', /^parse.*column 4/],
    ['1/2i', /^parse/],
    ['s^2^3', /^parse.*\(a\^b\)\^c/],
    ['[[1 2], [3 4]]', /^parse.*rows, or blocks/],
    ['(s + 1)2', /^parse/],
    ['s^0.5', /^parse.*integer/],
    ['s + (0,5)', /^parse/],
    ['s*I', /^parse/],
    ['foo(s)', /^parse.*foo/],
    ['[1 2\n 3]', /^bad-input.*line 2, column 2/],
    ['[1 2]*[3 4]', /^bad-input/],
    ['1/(s - s)', /^bad-input/],
    ['inv([s s; 1 1])', /^singular/],
  ])('refuses %j', (text, refusal) => expect(refusalOf(text)).toMatch(refusal));

  it('spells Greek letters', () => {
    expect(polynomial(Q, 'λ² + lambda', { variable: 'lambda' }).toString()).toBe('s^2 + s');
  });

  it('has functions of constants in floating point', () => {
    expect(scalar(R, 'sqrt(4) + cos(π)')).toBe(1);
    expect(refusalOf('1e200*1e200', R)).toMatch(/^bad-input.*range/);
  });
});

describe('limits', () => {
  it.each([
    '1e999999999',
    '9^9^9^9',
    '9**9**9**9',
    '((9^999)^999)^999',
    '((s + 1)^1000)^1000',
    '(s + 1)^100000',
    '[1 1; 1 s]^100000',
    'zeros(5000)',
    `${'('.repeat(9999)}s`,
    `s${"'".repeat(9999)}`,
  ])('refuse growth before the work: %#', (text) => expect(refusalOf(text)).toMatch(/^limit/));

  it('allow sparse and long flat input', () => {
    expect(polynomial(Q, 's^100000 + 1').degree).toBe(100_000);
    expect(polynomial(Q, '+ s'.repeat(200_000)).toString()).toBe('200000*s');
  });
});
