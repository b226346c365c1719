import { deflateSync } from 'node:zlib';
import { tabulate } from '@polymat/poly-core';

const lines = (count, line) => tabulate(count, line).join('\n');
const nested = (opening, core, closing) => opening.repeat(1e5) + core + closing.repeat(1e5);
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** A MAT file of one compressed variable: a matrix A of doubles, stored as bytes that are all 0. */
function matFile(rows, columns, stored = rows * columns) {
  const header = Buffer.from('MATLAB 5.0 MAT-file'.padEnd(124) + '\x00\x01IM', 'latin1');
  const fields = words(6, 8, 6, 0, 5, 8, rows, columns, 0x10001, 65, 2, stored);
  const matrix = [words(14, fields.length + stored), fields, Buffer.alloc(stored)];
  const data = deflateSync(Buffer.concat(matrix), { level: 1 });
  return Buffer.concat([header, words(15, data.length), data]);
}

/** Inputs past a default limit, each with the command that is asked. */
export const OVERSIZED = {
  'an exponent': () => ['det', 's^1000000000'],
  'a negative exponent': () => ['det', '(s + 1)^-2000000'],
  'a power of a power': () => ['det', '((s + 1)^2000)^2000'],
  'a tower of powers': () => ['det', '9^9^9^9'],
  'a dense power': () => ['det', '(s + 1)^900000'],
  'a power of a sum of letters': () => ['det', '(s + a + b + c + d + f)^200'],
  'a power of a matrix': () => ['det', '[s, 1; 1, s + 1]^900000'],
  'a power of a constant matrix': () => ['det', '([1, 1; 1, 0]^900000)^900000'],
  'a decimal exponent': () => ['det', '1e999999999'],
  'a negative decimal exponent': () => ['det', '[1e-999999999, s; 1, 1]'],
  'a decimal exponent in JSON': () => ['det', '{"A": [[1e999999999]]}'],
  'a decimal exponent in a table': () => ['det', '1,2\n3,1e999999999\n'],
  'many long numbers': () => ['det', '1e900000*ones(100, 100) + eye(100)'],
  'a long number': () => ['det', '7'.repeat(2e6)],
  'a prime with too many digits': () => ['det', `{"A": "s", "field": "GF(${'7'.repeat(2e6)})"}`],
  'a squared name': () => ['det', `x = s + 1\n${lines(60, () => 'x = x*x')}\nA = x`],
  'a squared number': () => ['det', `x = 3\n${lines(60, () => 'x = x^2')}\nA = x`],
  'a squared matrix': () => ['det', `A = [s 1; 1 2]\n${lines(60, () => 'A = A*A')}`],
  'a doubled matrix': () => ['rank', `A = [s]\n${lines(60, () => 'A = [A, A; A, A]')}`],
  'a doubled row': () => ['rank', `A = [s]\n${lines(60, () => 'A = [A, A]')}`],
  'a doubled diagonal': () => ['rank', `A = [s]\n${lines(60, () => 'A = blkdiag(A, A)')}`],
  'a doubled convolution': () => ['rank', `A = [1 1]\n${lines(60, () => 'A = conv(A, A)')}`],
  'an identity matrix': () => ['rank', 'eye(100000)'],
  'a full matrix of the largest size': () => ['rank', 's*ones(5000, 5000)'],
  'a far index': () => ['rank', 'A = [1]\nA(999999999, 999999999) = s'],
  'a wide table': () => ['rank', lines(2, () => '1,'.repeat(6000) + '1')],
  'a count': () => ['markov', '{"G": "1/(s + 1)", "count": 1e9}'],
  'a dense form of a sparse input': () => ['hermite', '[s^900000, 1; 1, s^900000]'],
  'the states of a sparse input': () => ['realize', '1/(s^900000 + 1)'],
  'the analysis of a sparse input': () => ['analyze', '1/(s^900000 + s + 1)'],
  'the roots of a sparse input': () => ['roots', 's^900000 + s + 1'],
  'nested brackets': () => ['det', nested('(', 's', ')')],
  'nested matrices': () => ['det', nested('[', 's', ']')],
  'nested calls': () => ['det', nested('inv(', 's', ')')],
  'nested JSON': () => ['det', `{"A": ${nested('[', '1', ']')}}`],
  'nested LaTeX': () => ['det', `$${nested('\\frac{1}{', 's', '}')}$`],
  'a compressed MAT file': () => ['rank', matFile(16000, 16000)],
  'a MAT file of bytes that unpack to doubles': () => ['rank', matFile(5000, 5000)],
};
