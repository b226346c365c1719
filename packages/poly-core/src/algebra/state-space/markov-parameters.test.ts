import { expect, it } from 'vitest';
import { GF, Q } from '../index.js';
import { Matrix } from '../matrices/matrix.js';
import { markovParameters } from './markov-parameters.js';

it.each([Q, GF(65521), GF(2147483647)])('takes the powers of a sparse matrix in $name', (field) => {
  const size = 80;
  const build = (rows, columns, entry) =>
    Matrix.build(field, rows, columns, (i, j) => field.fromInteger(entry(i, j)));
  const A = build(size, size, (i, j) =>
    j === (3 * i + 1) % size ? 1e6 - i * i : i === j ? -7 : 0,
  );
  for (const [outputs, inputs] of [
    [2, 3],
    [3, 2],
  ]) {
    const B = build(size, inputs, (i, j) => ((i + 5 * j) % 7) - 3);
    const C = build(outputs, size, (i, j) => ((2 * i + j) % 5) - 2);
    let power = B;
    for (const parameter of markovParameters({ A, B, C }, 6)) {
      expect(parameter.equals(C.mul(power))).toBe(true);
      power = A.mul(power);
    }
  }
});
