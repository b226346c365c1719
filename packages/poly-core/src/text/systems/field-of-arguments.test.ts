import { describe, expect, it } from 'vitest';
import {
  fieldOfArguments,
  GF,
  matrix,
  polynomialMatrix,
  Q,
  Qi,
  R,
  system,
  toPolynomialMatrix,
  transferMatrix,
} from '../../index.js';

describe('fieldOfArguments', () => {
  it('takes the field of a matrix or a system, wherever it stands', () => {
    const field = GF(5);
    expect(fieldOfArguments([1, [[2], matrix(field, '1')]], R as never)).toBe(field);
    expect(fieldOfArguments(['i', system('1/s', { field: R })])).toBe(R);
  });

  it('reads plain values exactly, unless a field is chosen', () => {
    expect(fieldOfArguments([[[0.1, '1/3']], '[1, s]'])).toBe(Q);
    expect(fieldOfArguments([[1, '2*i']])).toBe(Qi);
    expect(fieldOfArguments([[{ re: 0, im: 1 }]])).toBe(Qi);
    expect(fieldOfArguments([[1, 2]], R)).toBe(R);
    expect(() => fieldOfArguments([1], 'R' as never)).toThrow(/field must be a field/);
  });
});

describe('toPolynomialMatrix', () => {
  it('takes a system whose transfer matrix is polynomial, with its time', () => {
    const P = toPolynomialMatrix(Q, system('[z^2, 1]', { sampleTime: 0.5 }));
    expect(P.equals(polynomialMatrix(Q, '[z^2, 1]'))).toBe(true);
    expect(P.timebase).toEqual({ time: 'discrete', sampleTime: 0.5 });
  });

  it('refuses one with poles', () => {
    expect(() => toPolynomialMatrix(Q, transferMatrix(Q, '1/s'))).toThrow(/polynomial matrix/);
  });
});
