import { matrix, polynomial, Q, Qi, R, transferMatrix } from '@polymat/poly-core';
import { rationalMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { all, create } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { fromMathjs, installCommands, toMathjs } from './index.js';

const math = create(all);
const names = installCommands(math);

describe('values', () => {
  it('go out and come back equal', () => {
    fc.assert(
      fc.property(rationalMatrices(Q), (G) =>
        transferMatrix(Q, fromMathjs(math, toMathjs(math, G))).equals(G),
      ),
    );
  });

  it('keep long integers and exact complex numbers', () => {
    const p = polynomial(Qi, '123456789012345678901234567890*s - i/3');
    expect(polynomial(Qi, fromMathjs(math, toMathjs(math, p))).equals(p)).toBe(true);
  });

  it('become the types of mathjs', () => {
    const entries = toMathjs(math, transferMatrix(Qi, '[1/3, 1 + 2i, s - 1]')).toArray().flat();
    expect(entries.map((entry) => math.typeOf(entry))).toEqual([
      'Fraction',
      'Complex',
      'OperatorNode',
    ]);
    expect(entries[2].evaluate({ s: 5 })).toBe(4);
    expect(toMathjs(math, matrix(R, '[0.1, 1e-30]')).toArray()).toEqual([[0.1, 1e-30]]);
  });

  it('come from sparse matrices, fractions and trees', () => {
    const read = (value) => transferMatrix(Qi, fromMathjs(math, value)).toString();
    expect(
      read(
        math.sparse([
          [0, 0.1],
          [2, 0],
        ]),
      ),
    ).toBe('[0, 1/10; 2, 0]');
    expect(read([math.fraction(-1, 3), math.complex(1, -2), math.bignumber('1e-3')])).toBe(
      '[-1/3, 1 - 2*i, 1/1000]',
    );
    expect(read(math.parse('[-s^2, 2 (s + 1); 1, 1/s]'))).toBe('[-s^2, 2*s + 2; 1, 1/s]');
    expect(() => read(math.unit('1 m'))).toThrow('Unit');
  });
});

describe('installed commands', () => {
  it('run inside expressions', () => {
    expect(math.evaluate('smith([s, 1; 0, s])').S.get([1, 1]).toString()).toBe('s ^ 2');
  });

  it('see the scope, options and earlier results', () => {
    const scope = { k: 7 };
    math.evaluate('form = smith([s + k, 1; 0, s], {field: "GF(5)", transforms: false})', scope);
    expect(math.evaluate('polyDet(form.S)', scope).det.toString()).toBe('s ^ 2 + 2 * s');
  });

  it('can be called directly, and leave the functions of mathjs alone', () => {
    expect(names).toEqual(expect.arrayContaining(['smithMcMillan', 'polyDet']));
    expect(
      math
        .transfer({ A: [[-1]], B: [[2]], C: [[3]] })
        .G.get([0, 0])
        .toString(),
    ).toBe('6 / (s + 1)');
    expect(math.evaluate('det([1, 2; 3, 4])')).toBe(-2);
  });
});
