import { describe, expect, it } from 'vitest';
import { matrixIn, refusalOf, transferIn } from '../reading.fixtures.js';
import { parseExactJson } from './json.js';

describe('encodings', () => {
  const text = '% Größe\r\nG = (s – 1)/s²\r\n';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text.replace('–', '\x96'), 'latin1')],
  ])('%s', (_, bytes) => expect(transferIn(bytes)).toBe('[(s - 1)/s^2]'));
});

describe('JSON', () => {
  it('keeps every digit', () => {
    expect(parseExactJson('[0.1, 12345678901234567890, 1e-999, "1e999"]')).toEqual([
      0.1,
      '12345678901234567890',
      '1e-999',
      '1e999',
    ]);
  });

  it('may be a bare matrix, have comments, or be an answer', () => {
    expect(matrixIn('[["s", 1]]')).toBe('[s, 1]');
    expect(matrixIn('// rig\n{"A": [[2]] // gain\n}')).toBe('[2]');
    expect(matrixIn('{"version": 1, "field": "GF(5)", "result": {"S": [["7"]], "rank": 1}}')).toBe(
      '[2]',
    );
  });

  it('gives the place of a mistake', () => {
    expect(refusalOf('{"G": [[1],\n [2,]]}')).toMatch(/^parse.*line 2, column 5/);
    expect(refusalOf(`{"G": ${'['.repeat(9999)}${']'.repeat(9999)}}`)).toMatch(/^limit/);
  });
});

describe('LaTeX', () => {
  it.each([
    [String.raw`\frac12 s^2 + 0{,}5`, '[1/2*s^2 + 1/2]'],
    [
      String.raw`With $T_1 = 2$ the plant is \[ G(s) = \dfrac{K}{T_{1}s + 2}. \]`,
      '[(1/2*K)/(s + 1)]',
    ],
    [
      String.raw`\mathbf{G} = \frac{1}{s}\left[\begin{array}{cc} 1 & s \\ 0 & 2 \\ \end{array}\right]^T`,
      '[1/s, 0; 1, 2/s]',
    ],
    [
      String.raw`\begin{align} A &= -1, \quad B = 2 \\ C &= \begin{pmatrix} 1 \\ 3 \end{pmatrix} \end{align}`,
      '[2/(s + 1); 6/(s + 1)]',
    ],
  ])('%s', (text, expected) => expect(transferIn(text)).toBe(expected));

  it('refuses an unknown command where it stands', () => {
    expect(refusalOf(String.raw`G = \frac{1}{s \pm 1}`)).toMatch(/^parse.*line 1, column 16/);
  });
});
